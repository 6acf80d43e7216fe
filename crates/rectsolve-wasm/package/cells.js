// One value of a caller's, as Rust takes it.

import { isGeometry, wellKnownText } from "./geojson.js";

/**
 * @param {unknown} value
 * @returns {value is ArrayLike<unknown>}
 */
export function isList(value) {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/**
 * An object from a frame or a test runner's sandbox is no instance of our classes.
 * @param {unknown} value
 * @param {string} name
 */
export const isA = (value, name) => Object.prototype.toString.call(value) === `[object ${name}]`;

/**
 * Whether it is two or four corners `[x, y]`.
 * @param {unknown} value
 * @returns {value is ArrayLike<ArrayLike<number>>}
 */
export function isCorners(value) {
  const isPoint = (/** @type {unknown} */ it) =>
    isList(it) && it.length === 2 && typeof it[0] === "number" && typeof it[1] === "number";
  return isList(value) && [2, 4].includes(value.length) && Array.from(value).every(isPoint);
}

/**
 * Gives `undefined` for what no cell can hold.
 * @param {unknown} value
 */
export function cell(value) {
  if (value === undefined || value === null) return null;
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? value : `${value}`;
  if (["number", "string", "boolean"].includes(typeof value)) return value;
  if (isA(value, "Date")) {
    const date = new Date(Number(value));
    return Number.isNaN(date.getTime()) ? `${date}` : date;
  }
  if (isCorners(value)) return `[${Array.from(value, (it) => `[${it[0]},${it[1]}]`)}]`;
  return isGeometry(value) ? wellKnownText(value) : undefined;
}

/**
 * As `cell`, for a column that an option names. Only there are bytes worth copying: ids, or
 * well-known binary.
 * @param {unknown} value
 */
export const namedCell = (value) =>
  isA(value, "Uint8Array") ? new Uint8Array(/** @type {Uint8Array} */ (value)) : cell(value);
