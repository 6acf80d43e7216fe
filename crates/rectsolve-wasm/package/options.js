// Turns options into the job's settings. The job's catalog says which there are.

import { isList } from "./cells.js";
import { withModule } from "./module.js";
import { fieldNames, fieldOf } from "./records.js";
import { BOXES, folded, SHAPES, Table } from "./table.js";

/** @typedef {import("./types/internal.js").Setting} Setting */
/** @typedef {import("./types/internal.js").Task} Task */
/** @typedef {Record<string, unknown>} Options */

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
    const offered = all.filter((it) => !it.isForFiles && !FOR_FONTS.includes(it.option));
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
  if (typeof options !== "object" || Symbol.iterator in Object(options)) {
    throw new TypeError("the second argument is an object of options, such as { weights }");
  }
  const record = options ?? {};
  const entries = Array.from(fieldNames([record]), (name) => [name, fieldOf(record, name)]);
  return Object.fromEntries(entries.filter(([, it]) => (it ?? null) !== null));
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
  /** @type {Map<string, Table>} */
  const beside = new Map();
  for (const [option, shapes] of Object.entries(BESIDE)) {
    if (option in options) beside.set(option, new Table(option, options[option], shapes, 4));
  }
  for (const [option, value] of Object.entries(options)) {
    const setting = catalog(task).get(option === "weights" ? "weight" : option);
    if (!setting) throw unknown(task, option);
    const isData = beside.has(option) || option === "prefer";
    const owner = option === "obstaclesBy" ? (beside.get("obstacles") ?? table) : table;
    settings.push([setting.name, isData || settingValue(owner, option, setting, value)]);
  }
  // A feature's properties are left out, as the input's options could take them for its shape.
  const keys = [new Map(settings).get("obstacles_by") ?? []].flat().map((it) => folded(`${it}`));
  const data = Array.from(beside, ([option, it]) => {
    it.keep((name) => !it.hasFeatures || name === "geometry" || keys.includes(folded(name)));
    return /** @type {[string, unknown]} */ ([catalog(task).get(option)?.name, it.packed()]);
  });
  return { settings, data };
}

/** The options that bring a table of their own, with the columns of its bare rows. */
const BESIDE = { obstacles: BOXES, obstacleShapes: SHAPES };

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
    if (typeof it === "string" && form !== "word") table.use(name, it);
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
 * A list with one column's name is of names, so that a misspelled one beside it is an error.
 * @param {Table} table
 * @param {unknown} list
 */
function holdsValues(table, list) {
  if (!isList(list) || list.length === 0 || isList(list[0])) return false;
  if (!table.isNamed || typeof list[0] !== "string") return true;
  const items = Array.from(list);
  // With no rows there are no columns to compare with.
  if (items.some(isList) || table.length === 0) return false;
  if (items.length > table.columns.size || new Set(items).size < items.length) return true;
  const isName = (/** @type {unknown} */ it) => typeof it === "string" && table.find(it);
  return items.length === table.length && !items.some(isName);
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
