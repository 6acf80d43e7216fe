// The settings for a file. All come from the job's catalog, and the usual ones stand first.

import { html } from "../parts/dom.js";
import { choice, columnChoices, field, fileField, flag, labeled } from "./fields.js";

/** @typedef {import("../../package/types/internal.js").Task} Task */
/** @typedef {import("../../package/types/internal.js").Setting} Setting */
/** @typedef {import("../solver/messages.js").Inspection} Inspection */
/** @typedef {import("../solver/messages.js").Pairs} Pairs */
/** @typedef {Map<string, File>} Beside The files besides the input, by the name of their setting. */
/** @typedef {Record<string, string[]>} Values What the form holds, by the name of the control. */

/** @type {Record<string, string>} */
const PURPOSES = {
  select: "Keep the heaviest rows that do not overlap.",
  color: "Put all rows in the fewest layers without overlap.",
  label: "Place a name beside each point.",
  plan: "Decide when or where each row goes within its window.",
};

/** @type {Record<string, string[]>} The settings that name a shape, each with its columns. */
const SHAPES = {
  box: ["Least x", "Least y", "Greatest x", "Greatest y"],
  xywh: ["Least x", "Least y", "Width", "Height"],
  cxcywh: ["Center x", "Center y", "Width", "Height"],
  interval: ["Start", "End"],
  xy: ["x or longitude", "y or latitude"],
  wkt: ["Geometry"],
};

/** These are in plain view, where the task has them. */
const USUAL = ["text", "zoom", "size", "length", "weight", "layers", "require", "group", "by"];
const USUAL_FOR_BOXES = ["touching"];

/** These only change what else the command writes, or its threads. */
const LEFT_OUT = ["svg", "beside_greedy", "certificate", "certificate_version", "threads"];

/** @param {Values} values */
const taskOf = (values) => /** @type {Task} */ (values.task?.[0] ?? "select");

/** @param {HTMLFormElement} form */
const controlsOf = (form) =>
  [...form.querySelectorAll("input"), ...form.querySelectorAll("select")].filter((it) => it.name);

/**
 * @param {HTMLFormElement} form
 * @returns {Values}
 */
export function valuesOf(form) {
  const data = new FormData(form);
  const names = new Set(controlsOf(form).map(({ name }) => name));
  return Object.fromEntries(Array.from(names, (name) => [name, data.getAll(name).map(String)]));
}

/**
 * The job's own suggestion for a file, as the form holds it.
 * @param {Inspection} inspection
 * @returns {Values}
 */
export function suggestedValues({ columns, nameColumn = -1, suggested: { xy, ...rest } = {} }) {
  const text = rest.text && choiceAt(columnChoices(columns), nameColumn)?.value;
  const parts = xy?.split(",").map((name, at) => [`part${at}`, name]) ?? [];
  const pairs = [...Object.entries({ ...rest, text, shape: xy && "xy" }), ...parts];
  return Object.fromEntries(pairs.map(([name, value]) => [name, value ? [value] : []]));
}

/**
 * The column by which to call a row: the one that is its text or its id, or else the job's choice.
 * @param {Values} values
 * @param {Inspection} inspection
 */
export function nameColumnOf(values, { columns, nameColumn }) {
  const named = values.text?.[0] || values.id?.[0];
  return columnChoices(columns).find(({ value }) => value === named)?.column ?? nameColumn;
}

/**
 * @param {import("./fields.js").Choice[]} choices
 * @param {number} at
 */
const choiceAt = (choices, at) => choices.find(({ column }) => column === at);

/**
 * All that decides which controls the form has.
 * @param {Values} values
 * @param {Inspection} inspection
 */
export const layoutOf = (values, { columns }) =>
  JSON.stringify([taskOf(values), values.shape?.[0] ?? "", columns]);

/**
 * Builds the form anew, and keeps its values, the focus, the caret and what was open.
 * @param {HTMLFormElement} form
 * @param {Inspection} inspection
 * @param {Values} values
 * @param {Beside} beside
 */
export function build(form, { columns: names, catalogs }, values, beside) {
  const [task, columns] = [taskOf(values), columnChoices(names)];
  const settings = catalogs[task].filter((it) => !LEFT_OUT.includes(it.name));
  const shapes = settings.filter(({ name }) => name in SHAPES);
  const shape = choice(
    "shape",
    shapes.map(({ name, title }) => ({ value: name, title })),
    "detect",
  );
  const parts = SHAPES[shapes.find(({ name }) => name === values.shape?.[0])?.name ?? ""] ?? [];
  const first = task === "label" ? USUAL : [...USUAL_FOR_BOXES, ...USUAL];
  const usual = first.flatMap((name) => settings.filter((it) => it.name === name));
  const others = settings.filter((it) => !usual.includes(it) && !shapes.includes(it));
  /** @param {Setting} it */
  const control = (it) => {
    if (it.form === "data") return fileField(it, beside);
    // These columns are another file's.
    return field(it.name === "obstacles_by" ? { ...it, form: "value" } : it, columns);
  };
  const tasks = Object.keys(catalogs).map((value) =>
    html("label", {}, html("input", { type: "radio", name: "task", value }), value),
  );

  const focused = controlsOf(form).find((it) => it === document.activeElement);
  const wasOpen = Array.from(form.querySelectorAll("details"), (it) => it.open);
  /** @type {(at: number, title: string, fields: HTMLElement[]) => HTMLElement} */
  const folded = (at, title, fields) =>
    html("details", { open: wasOpen[at] ? "" : undefined }, html("summary", {}, title), ...fields);
  form.replaceChildren(
    html("fieldset", { class: "tasks", "aria-label": "Task" }, ...tasks),
    html("p", {}, PURPOSES[task] ?? ""),
    labeled("Shape", shape),
    ...parts.map((title, at) => labeled(title, choice(`part${at}`, columns, "choose"))),
    ...usual.map(control),
    folded(0, "More settings", others.filter((it) => !it.isForReading).map(control)),
    folded(1, "How the file is written", others.filter((it) => it.isForReading).map(control)),
  );
  for (const control of controlsOf(form)) {
    const held = control.name === "task" ? [task] : (values[control.name] ?? []);
    if (control instanceof HTMLInputElement && control.type !== "text") {
      control.checked = held.includes(control.value);
    } else {
      control.value = held[0] ?? "";
      if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.value = "";
    }
    if (control.name !== focused?.name || control.value !== focused.value) continue;
    control.focus();
    if (control.type === "text" && "selectionStart" in control && "selectionStart" in focused) {
      control.setSelectionRange(focused.selectionStart, focused.selectionEnd);
    }
  }
}

/**
 * The settings that say how the file is written.
 * @param {Values} values
 * @param {Inspection} inspection
 * @returns {Pairs}
 */
export function readingOf(values, { catalogs }) {
  return catalogs[taskOf(values)].flatMap(({ name, isForReading }) =>
    isForReading && values[name]?.[0] ? [[name, values[name][0]]] : [],
  );
}

/**
 * The job that the form asks for, unless a column of its shape is still to be chosen.
 * @param {Values} values
 * @param {Inspection} inspection
 * @param {Beside} files
 */
export function jobOf(values, { catalogs }, files) {
  const task = taskOf(values);
  /** @type {Pairs} */
  const settings = [];
  const shape = values.shape?.[0] ?? "";
  const parts = SHAPES[shape]?.map((_, at) => values[`part${at}`]?.[0] ?? "");
  if (parts?.includes("")) return undefined;
  if (parts) settings.push([shape, parts.length > 1 ? parts : parts.join()]);
  for (const { name, form } of catalogs[task]) {
    const typed = values[name] ?? [];
    const held = name === "obstacles_by" ? (typed[0]?.split(",") ?? []) : typed;
    if (files.has(name)) settings.push([name, true]);
    if (held[0]) settings.push([name, form === "switch" || (form === "columns" ? held : held[0])]);
  }
  const beside = [...files].filter(([name]) => settings.some(([it]) => it === name));
  return { task, settings, beside };
}

/**
 * The command that gives the same answer.
 * @param {string} file
 * @param {{ task: string, settings: Pairs, beside: [string, File][] }} job
 */
export function commandLine(file, { task, settings, beside }) {
  /** @param {string} word */
  const quoted = (word) =>
    /^[\w.,%/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  const flags = settings.map(([name, given]) => {
    const value = new Map(beside).get(name)?.name ?? given;
    if (value === true) return flag(name);
    return [flag(name), quoted(`${value}`)].join(`${value}`.startsWith("-") ? "=" : " ");
  });
  return ["rectsolve", task, quoted(file.replace(/^-/, "./-")), ...flags].join(" ");
}
