// The three tasks: each hands its input to the job, and gives the answer its own shape.

import { checkSizes, settleBoxes, settlePoints } from "./defaults.js";
import { preferredLabels, preferredRows } from "./earlier.js";
import { withModule } from "./module.js";
import { given, settingsOf } from "./options.js";
import { BOXES, POINTS, Table } from "./table.js";

/** @typedef {import("./types/internal.js").Columns} Columns */

/** @type {typeof import("./types/rectsolve.js").select} */
export function select(boxes, userOptions) {
  const table = new Table("boxes", boxes, BOXES, 4);
  const options = given(userOptions);
  settleBoxes(table, options);
  if ("prefer" in options) options.prefer = preferredRows(options.prefer, table.length);
  const { rows, columns, figures } = run("select", table, options);
  const { selected, blockedBy } = columns;
  const chosen = Array.from(selected ? rows.filter((_, at) => selected[at]) : rows);
  const mask = new Uint8Array(table.length);
  for (const row of chosen) mask[row] = 1;
  const reasons = blockedBy && { blockedBy: inInputOrder(table, rows, blockedBy, "skipped") };
  return { ...figures, chosen, mask, ...reasons };
}

/** @type {typeof import("./types/rectsolve.js").color} */
export function color(boxes, userOptions) {
  const table = new Table("boxes", boxes, BOXES, 4);
  const options = given(userOptions);
  settleBoxes(table, options);
  const { rows, columns, figures } = run("color", table, options);
  const colors = inInputOrder(table, rows, columns.color ?? [], -1);
  return { ...figures, colors, numColors: figures.colors };
}

/** @type {typeof import("./types/rectsolve.js").label} */
export function label(points, userOptions) {
  const table = new Table("points", points, POINTS, 2);
  const options = given(userOptions);
  const doubts = settlePoints(table, options);
  if ("prefer" in options) options.prefer = preferredLabels(options.prefer, table.length);

  const { rows, columns, greedy, pixels, figures } = run("label", table, { ...options, all: true });
  /** @param {Columns} columns */
  const placed = ({ selected = [], blockedBy = [], ...fields }) => {
    const entries = Object.entries({ ...fields, ...pixels });
    const labels = selected.map((isLabeled, at) =>
      isLabeled ? Object.fromEntries(entries.map(([name, values]) => [name, values[at]])) : null,
    );
    return {
      labels: inInputOrder(table, rows, labels, null),
      blockedBy: inInputOrder(table, rows, blockedBy, "skipped"),
    };
  };
  figures.warnings.push(...doubts);
  const { chosen: numLabels, ...rest } = figures;
  return { ...rest, numLabels, ...placed(columns), ...(greedy && { greedy: placed(greedy) }) };
}

/**
 * @param {import("./types/internal.js").Task} task
 * @param {Table} table
 * @param {import("./options.js").Options} options
 */
function run(task, table, { onProgress, ...options }) {
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new TypeError("`onProgress`: expected a function");
  }
  const start = performance.now();
  const { settings, data } = settingsOf(task, table, options);
  checkSizes(table, new Map(settings).get("text_size"));
  /** @type {import("./types/internal.js").Solved} */
  const { rows, columns, greedy, pixels, report, ...extras } = withModule((module) =>
    module.solve(task, [...table.columns], settings, data, onProgress),
  );
  const reported = JSON.parse(report.replace(/_(.)(?=\w*":)/g, (_, it) => it.toUpperCase()));
  const figures = { ...reported, ...given(extras), seconds: (performance.now() - start) / 1000 };
  return { rows, columns, greedy, pixels, figures };
}

/**
 * Spreads the `values` of some `rows` over all rows of the input.
 * @template T
 * @param {Table} table
 * @param {Uint32Array} rows
 * @param {T[]} values
 * @param {T} skipped
 */
function inInputOrder(table, rows, values, skipped) {
  if (rows.length === table.length) return values;
  const all = new Array(table.length).fill(skipped);
  for (const [at, row] of rows.entries()) all[row] = values[at];
  return all;
}
