// Reads the option `prefer`: an earlier result, or the part of one that says what was kept.

import { isList } from "./table.js";

/**
 * The rows of an earlier selection.
 * @param {unknown} prefer
 * @param {number} length The number of boxes.
 */
export function preferredRows(prefer, length) {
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
export function preferredLabels(prefer, length) {
  const labels = isList(prefer) ? prefer : Object(prefer).labels;
  if (!isList(labels)) throw new TypeError("`prefer`: expected an earlier result, or its `labels`");
  if (labels.length !== length) {
    throw new Error(`\`prefer\` has ${labels.length} labels, but there are ${length} points`);
  }
  return Array.from(labels, (label, row) => {
    if (label === null || label === undefined) return null;
    const { position, minzoom, leaderX, x1, y1, x2, y2, pointX, pointY } = Object(label);
    const offset =
      typeof leaderX === "number" ? [(x1 + x2) / 2 - pointX, (y1 + y2) / 2 - pointY] : [];
    if (typeof position !== "string" || !offset.every(Number.isFinite)) {
      throw new TypeError(`\`prefer\`: row ${row} is not a label of an earlier result`);
    }
    return [position, minzoom, ...offset];
  });
}
