// Turns options into the job's settings. The job's catalog says which there are.

import { withModule } from "./module.js";
import { BOXES, folded, isList, Table } from "./table.js";

/** @typedef {import("./types/internal.js").Setting} Setting */
/** @typedef {import("./types/internal.js").Task} Task */
/** @typedef {Record<string, unknown>} Options */

/** These name the new columns of a file. In memory, results have fixed fields. */
const FOR_FILES = ["selectedColumn", "blockedByColumn", "colorColumn", "columnPrefix"];

/** These are for measuring text, which the caller does here. */
const FOR_FONTS = ["font", "wrap"];

/** @type {Map<Task, Map<string, Setting>>} */
const catalogs = new Map();

/**
 * The settings of a task that make sense in memory, by the name of their option.
 * @param {Task} task
 */
export function catalog(task) {
  let settings = catalogs.get(task);
  if (!settings) {
    /** @type {Setting[]} */
    const all = withModule((module) => module.catalog(task));
    const offered = all.filter(({ option }) => ![...FOR_FILES, ...FOR_FONTS].includes(option));
    settings = new Map(offered.map((setting) => [setting.option, setting]));
    catalogs.set(task, settings);
  }
  return settings;
}

/**
 * A copy of the options that are set.
 * @param {unknown} options
 * @returns {Options}
 */
export function given(options = {}) {
  if (typeof options !== "object" || isList(options)) {
    throw new TypeError("the second argument is an object of options, such as { weights }");
  }
  return Object.fromEntries(
    Object.entries(options ?? {}).filter(([, it]) => (it ?? null) !== null),
  );
}

/**
 * Splits options into settings and the data that they bring. Arrays of values join `table`.
 * @param {Task} task
 * @param {Table} table
 * @param {Options} options
 */
export function settingsOf(task, table, options) {
  if ("weight" in options && "weights" in options) {
    throw new Error("`weight` and `weights` are the same option; give one");
  }
  /** @type {[string, unknown][]} */
  const settings = [];
  /** @type {[string, unknown][]} */
  const data = [];
  for (const [option, value] of Object.entries(options)) {
    const setting = catalog(task).get(option === "weights" ? "weight" : option);
    if (!setting) throw unknown(task, option);
    const read = DATA[option];
    if (read) data.push([setting.name, read(value)]);
    settings.push([setting.name, read ? true : settingValue(table, option, setting, value)]);
  }
  return { settings, data };
}

/** @type {Record<string, (value: unknown) => unknown>} */
const DATA = {
  obstacles: (boxes) => [...new Table("obstacles", boxes, BOXES, 4).columns],
  obstacleShapes: (shapes) => [...new Table("obstacleShapes", shapes, BOXES, 4).columns],
  // Each task has read its own kind of earlier answer.
  prefer: (answer) => answer,
};

/**
 * @param {Table} table
 * @param {string} option
 * @param {Setting} setting
 * @param {unknown} value
 */
function settingValue(table, option, { form }, value) {
  /** @type {(value: unknown, name: string) => unknown} */
  const plain = (value, name) => {
    const it = isList(value) ? table.attach(name, value) : value;
    if (typeof it === "string" && form !== "word") table.checkUsable(name, it);
    if (typeof it === "bigint") return `${it}`;
    if (["number", "string", "boolean"].includes(typeof it)) return it;
    throw new TypeError(`\`${name}\`: expected a number, a text, a boolean or an array`);
  };
  const isOneColumn =
    form === "column" ||
    form === "numberOrColumn" ||
    (form === "columns" && holdsValues(table, value));
  if (!isList(value) || isOneColumn) return plain(value, option);
  return Array.from(value, (it, at) => plain(it, `${option}[${at}]`));
}

/**
 * Tells `by: ["cat", "dog", "cat"]` from `by: ["image", "class"]` and `by: [images, classes]`.
 * @param {Table} table
 * @param {unknown} list
 */
function holdsValues(table, list) {
  if (!isList(list) || list.length === 0 || isList(list[0])) return false;
  if (!table.isNamed || typeof list[0] !== "string") return true;
  const names = new Set(Array.from(table.columns.keys(), folded));
  const isColumn = (/** @type {unknown} */ it) =>
    isList(it) || (typeof it === "string" && names.has(folded(it)));
  const mayBeNames = list.length <= names.size && Array.from(list).every(isColumn);
  return list.length === table.length ? !mayBeNames : list.length > names.size;
}

/**
 * @param {Task} task
 * @param {string} option
 */
function unknown(task, option) {
  if (task === "label" && FOR_FONTS.includes(option)) {
    return new Error(`label has no option \`${option}\`; give each point's width and height`);
  }
  const meant = [...catalog(task).keys()].find((it) => folded(it) === folded(option));
  const hint = meant ? `; it is spelled \`${meant}\`` : "";
  return new Error(`${task} has no option \`${option}\`${hint}`);
}
