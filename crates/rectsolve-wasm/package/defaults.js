// The columns that a task reads where no option names them, if the job would find others.

import { folded } from "./table.js";

/** @typedef {import("./options.js").Options} Options */
/** @typedef {import("./table.js").Table} Table */

const SHAPES = ["box", "xywh", "cxcywh", "interval", "wkt"];

/** The folded names that the job takes for a point, before any geometry. */
const COORDINATE = /^(bbox|box|bb)?(x|y|lon|lng|long|longitude|lat|latitude)$/;

/**
 * A feature's box is that of its geometry, whatever its properties are called.
 * @param {Table} table
 * @param {Options} options
 */
export function settleBoxes(table, options) {
  if (table.hasFeatures && !SHAPES.some((name) => name in options)) options.wkt = "geometry";
}

/**
 * Gives points their place, size and weight, and returns warnings.
 * @param {Table} table
 * @param {Options} options
 */
export function settlePoints(table, options) {
  options.textSize ??= ["width", "height"];
  if (table.hasFeatures) {
    const named = [...Object.values(options), ...[options.xy, options.textSize, options.by].flat()];
    const used = new Set(named.filter((it) => typeof it === "string").map(folded));
    table.keep((name) => !COORDINATE.test(folded(name)) || used.has(folded(name)));
  }
  if ("weight" in options || "weights" in options || options.unweighted) return [];
  const [weight, score] = [table.find("weight"), table.find("score")];
  if (weight) table.fill(weight, 1);
  if (weight || !score) return [];
  options.unweighted = true;
  return [`points: each weighs 1; to weigh them by '${score}', pass \`weight: "${score}"\``];
}

/**
 * The job takes a missing size for 0, which would drop a text that was not measured.
 * @param {Table} table
 * @param {unknown} names The columns of width and height.
 */
export function checkSizes(table, names) {
  if (!Array.isArray(names)) return;
  const [widths, heights] = names.map((name) => table.columns.get(table.find(`${name}`) ?? ""));
  if (!widths || !heights) return;
  for (let row = 0; row < table.length; row++) {
    const [width, height] = [widths[row], heights[row]];
    if (Number.isNaN(width) || Number.isNaN(height) || (width === null) !== (height === null)) {
      const size = `${width ?? "nothing"} by ${height ?? "nothing"}`;
      throw new Error(`points: row ${row} measures ${size}; a width and a height are numbers`);
    }
  }
}
