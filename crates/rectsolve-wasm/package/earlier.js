// Reads the option `prefer`: an earlier result, or the part of one that says what was kept.

import { isList } from "./cells.js";
import { BOXES, Table } from "./table.js";

/** @typedef {import("./types/internal.js").Columns} Columns */
/** @typedef {{ table: Table, rows: Uint32Array, columns: Columns }} Origin */

/** @type {WeakMap<object, Origin>} Kept apart, so that a result is plain data. */
const origins = new WeakMap();

/**
 * Notes the rows that a result is for, to find them again once they have changed.
 * @template {object} Result
 * @param {Result} result
 * @param {Origin} origin
 */
export function remembered(result, origin) {
  origins.set(result, origin);
  return result;
}

/**
 * The name and the value of the data that the module takes.
 * @param {import("./types/internal.js").Task} task
 * @param {unknown} prefer
 * @param {number} length The number of rows now.
 * @param {boolean} hasIds
 * @returns {[string, unknown]}
 */
export function earlierAnswer(task, prefer, length, hasIds) {
  const { chosen, layers, colors, labels } = isList(prefer) ? {} : Object(prefer);
  const origin = origins.get(Object(prefer));
  if (task === "plan" && (origin || chosen)) return ["prefer", placementsOf(origin)];
  // Points and boxes that move keep their places. Plans for rooms and lanes gain and lose rows.
  if (origin && (hasIds || layers || colors)) return ["prefer", withOwnRows(origin)];
  if (hasIds && [chosen, colors, labels].some(isList)) {
    throw new Error("`prefer`: a copy of a result has no ids; pass the answer's rows themselves");
  }
  if (task === "label") return ["preferences", preferredLabels(prefer, length)];
  if (isList(prefer) ? typeof prefer[0] === "object" && !isList(prefer[0]) : !chosen && !colors) {
    const table = new Table("`prefer`", prefer, BOXES, 4);
    const names = [...table.columns.keys()].map((it, at) => [inSnakeCase(it), at]);
    return ["prefer", [table.packed(), null, names]];
  }
  if (task === "color") return ["prefer", inPlace("color", colors ?? prefer, length)];
  if (layers) return ["prefer", inPlace("layer", layers, length)];
  return ["prefer", [[[], null], preferredRows(prefer, length), []]];
}

/**
 * The earlier input's rows with their new columns, for the job to find as it does those of a file.
 * @param {Origin} origin
 */
function withOwnRows({ table, rows, columns }) {
  const added = Object.entries({ selected: Array.from(rows, () => 1), ...columns });
  /** @type {[string, unknown[]][]} */
  const spread = added.map(([name, values]) => {
    const all = new Array(table.length).fill(name === "selected" ? 0 : null);
    for (const [at, row] of rows.entries()) all[row] = values[at];
    return [`prefer.${name}`, all];
  });
  const names = added.map(([name], at) => [inSnakeCase(name), table.columns.size + at]);
  return [table.packed(spread), null, names];
}

/**
 * As `withOwnRows`, for a plan, which has a row once for each of its copies.
 * @param {Origin | undefined} origin
 */
function placementsOf(origin) {
  if (!origin) {
    throw new Error("`prefer`: a copy of a plan has no rows; pass each row with its `placedStart`");
  }
  const { table, rows, columns } = origin;
  const own = Array.from(table.columns, ([name, values]) => [
    name,
    Array.from(rows, (row) => values[row]),
  ]);
  const added = Object.entries(columns);
  const more = added.map(([name, values]) => [`prefer.${name}`, values]);
  const names = added.map(([name], at) => [inSnakeCase(name), own.length + at]);
  return [[[...own, ...more], table.packed()[1]], null, names];
}

/** @param {string} name */
const inSnakeCase = (name) => name.replace(/(?<=[a-z])[A-Z]/g, (it) => `_${it.toLowerCase()}`);

/**
 * A color or a layer for each of the same rows, with -1 or null for none.
 * @param {string} name
 * @param {unknown} numbers
 * @param {number} length
 */
function inPlace(name, numbers, length) {
  if (!isList(numbers)) throw new TypeError(`\`prefer\`: expected a result, or its \`${name}s\``);
  if (numbers.length !== length) {
    throw new Error(`\`prefer\` has ${numbers.length} ${name}s, but there are ${length} rows`);
  }
  const rows = Uint32Array.from({ length }, (_, row) => row).filter(
    (row) => (numbers[row] ?? -1) !== -1,
  );
  const table = new Table("`prefer`", { [name]: Array.from(rows, (row) => numbers[row]) }, {}, 0);
  return [table.packed(), rows, rows.length ? [[name, 0]] : []];
}

/**
 * The rows of an earlier selection.
 * @param {unknown} prefer
 * @param {number} length The number of boxes.
 */
function preferredRows(prefer, length) {
  const rows = isList(prefer) ? prefer : Object(prefer).chosen;
  if (!isList(rows)) throw new TypeError("`prefer`: expected an earlier result, or its `chosen`");
  const preferred = Uint32Array.from(rows, (row) => {
    if (typeof row === "number" && Number.isInteger(row) && row >= 0 && row < length) return row;
    throw new Error(`\`prefer\`: there is no row ${String(row)} among ${length} boxes`);
  });
  if (new Set(preferred).size < preferred.length) {
    throw new Error("`prefer`: a row is listed twice; expected row numbers, not a mask");
  }
  return preferred;
}

/**
 * For each point, its earlier position, its first zoom and, if it had a leader, the way to the
 * middle of its label.
 * @param {unknown} prefer
 * @param {number} length The number of points.
 */
function preferredLabels(prefer, length) {
  const labels = isList(prefer) ? prefer : Object(prefer).labels;
  if (!isList(labels)) throw new TypeError("`prefer`: expected an earlier result, or its `labels`");
  if (labels.length !== length) {
    throw new Error(`\`prefer\` has ${labels.length} labels, but there are ${length} points`);
  }
  /** @type {string[]} */
  const positions = [];
  const numbers = new Float64Array(4 * length).fill(Number.NaN);
  for (let row = 0; row < length; row++) {
    const label = labels[row];
    if (label === null || label === undefined) continue;
    const { position, minzoom, leaderX, x1, y1, x2, y2, pointX, pointY } = Object(label);
    const offset =
      typeof leaderX === "number" ? [(x1 + x2) / 2 - pointX, (y1 + y2) / 2 - pointY] : [];
    if (typeof position !== "string" || !offset.every(Number.isFinite)) {
      throw new TypeError(`\`prefer\`: row ${row} is not a label of an earlier result`);
    }
    if (!positions.includes(position)) positions.push(position);
    numbers[4 * row] = positions.indexOf(position);
    if (typeof minzoom === "number") numbers[4 * row + 1] = minzoom;
    if (offset.length > 0) numbers.set(offset, 4 * row + 2);
  }
  return [positions, numbers];
}
