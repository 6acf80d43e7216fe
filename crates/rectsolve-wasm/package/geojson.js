// GeoJSON as the job takes it: a feature is a row, and a geometry is well-known text.

/** @typedef {import("./types/input.js").Geometry} Geometry */

const TYPES = /^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/;

/**
 * @param {unknown} value
 * @returns {value is Geometry}
 */
export function isGeometry(value) {
  const { type, coordinates, geometries } = Object(value);
  return typeof type === "string" && TYPES.test(type) && Array.isArray(coordinates ?? geometries);
}

/**
 * The rows of a feature collection, or of one feature or geometry. Anything else is itself.
 * @param {unknown} value
 * @returns {unknown}
 */
export function rowsOf(value) {
  const { type, features } = Object(value);
  if (type === "FeatureCollection") return features;
  return type === "Feature" || isGeometry(value) ? [value] : value;
}

/**
 * The row that a feature, a geometry or its text stands for. Anything else is itself.
 * @param {unknown} value
 * @returns {unknown}
 */
export function asRow(value) {
  if (typeof value === "string" || isGeometry(value)) return { geometry: value };
  const { type, properties, geometry } = Object(value);
  return type === "Feature" && geometry !== undefined ? { ...properties, geometry } : value;
}

/**
 * Numbers keep every bit, as JavaScript prints the digits that read back the same.
 * @param {Geometry} geometry
 * @returns {string}
 */
export function wellKnownText(geometry) {
  const { type, coordinates, geometries } = Object(geometry);
  const members = geometries?.map(wellKnownText);
  const name = String(type).toUpperCase();
  if (members) return `${name} ${enclosed(members)}`;
  return `${name} ${nested(type === "Point" && coordinates.length ? [coordinates] : coordinates)}`;
}

/**
 * @param {unknown} coordinates
 * @returns {string}
 */
function nested(coordinates) {
  if (!Array.isArray(coordinates)) return "?";
  const [x, y] = coordinates;
  return typeof x === "number" ? `${x} ${y}` : enclosed(coordinates.map(nested));
}

/** @param {string[]} parts */
const enclosed = (parts) => (parts.length ? `(${parts.join(",")})` : "EMPTY");
