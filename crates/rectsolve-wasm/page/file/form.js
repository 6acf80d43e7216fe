// The settings for a file. All come from the job's catalog, and the usual ones stand first.

import { html } from "../parts/dom.js";
import { choice, columnChoices, field, flag, labeled } from "./fields.js";

/** @typedef {import("../../package/types/internal.js").Task} Task */
/** @typedef {import("../solver/messages.js").Inspection} Inspection */
/** @typedef {import("../solver/messages.js").Pairs} Pairs */
/** @typedef {Record<string, string[]>} Values What the form holds, by the name of the control. */

const TASKS = {
  select: "Keep the heaviest rows that do not overlap.",
  color: "Put all rows in the fewest layers without overlap.",
  label: "Place a name beside each point.",
};

/** @type {Record<string, { title: string, parts: string[] }>} The settings that name a shape. */
const SHAPES = {
  box: { title: "corners", parts: ["Least x", "Least y", "Greatest x", "Greatest y"] },
  xywh: { title: "corner and size", parts: ["Least x", "Least y", "Width", "Height"] },
  cxcywh: { title: "center and size", parts: ["Center x", "Center y", "Width", "Height"] },
  interval: { title: "start and end", parts: ["Start", "End"] },
  xy: { title: "x and y", parts: ["x or longitude", "y or latitude"] },
  wkt: { title: "well-known text", parts: ["Geometry"] },
};

/** @type {Record<string, string>} */
const USUAL = {
  text: "Text",
  zoom: "Map zoom",
  size: "Or plot size",
  weight: "Weight",
  group: "One for each",
  by: "Separately by",
};

/** @type {[name: string, placeholder: string, words?: string[]][]} */
const READING = [
  ["format", "", ["csv", "geojson", "coco", "json", "xlsx"]],
  ["sheet", "the first"],
  ["delimiter", "a character, or tab"],
  ["quote", "", ["double", "none"]],
  ["decimal", "", ["point", "comma"]],
  ["header", "a line, or none"],
  ["encoding", "such as shift_jis"],
];

/** These only change the command's picture or its threads. */
const LEFT_OUT = ["threads", "beside_greedy"];

/** @param {Values} values */
const taskOf = (values) => /** @type {Task} */ (values.task?.[0] ?? "select");

/**
 * @param {HTMLFormElement} form
 * @returns {Values}
 */
export function valuesOf(form) {
  const data = new FormData(form);
  return Object.fromEntries([...data.keys()].map((name) => [name, data.getAll(name).map(String)]));
}

/**
 * Builds the form anew, and keeps its values, the focus and what was open.
 * @param {HTMLFormElement} form
 * @param {Inspection} inspection
 * @param {Values} values
 */
export function build(form, { columns: names, catalogs }, values) {
  const [task, columns] = [taskOf(values), columnChoices(names)];
  const settings = catalogs[task].filter((it) => it.form !== "data" && !LEFT_OUT.includes(it.name));
  const shapes = Object.entries(SHAPES).filter(([name]) => settings.some((it) => it.name === name));
  const shape = choice(
    "shape",
    shapes.map(([value, { title }]) => ({ value, title })),
    "detect",
  );
  const parts = shapes.find(([name]) => name === values.shape?.[0])?.[1].parts ?? [];
  const usual = Object.entries(USUAL).flatMap(([name, title]) =>
    settings.filter((it) => it.name === name).map((it) => field(it, columns, title)),
  );
  const others = settings.filter(({ name }) => !(name in USUAL || name in SHAPES));
  const reading = READING.map(([name, placeholder, words = []]) =>
    field({ name, placeholder, words, form: words.length ? "word" : "value", help: "" }, []),
  );
  const tasks = Object.keys(TASKS).map((value) =>
    html("label", {}, html("input", { type: "radio", name: "task", value }), value),
  );

  const controls = () => [...form.querySelectorAll("input"), ...form.querySelectorAll("select")];
  const focused = controls().find((it) => it === document.activeElement);
  const wasOpen = Array.from(form.querySelectorAll("details"), (it) => it.open);
  /** @type {(at: number, title: string, fields: HTMLElement[]) => HTMLElement} */
  const folded = (at, title, fields) =>
    html("details", { open: wasOpen[at] ? "" : undefined }, html("summary", {}, title), ...fields);
  form.replaceChildren(
    html("fieldset", { class: "tasks", "aria-label": "Task" }, ...tasks),
    html("p", {}, TASKS[task]),
    labeled("Shape", shape),
    ...parts.map((title, at) => labeled(title, choice(`part${at}`, columns, "choose"))),
    ...usual,
    folded(
      0,
      "More settings",
      others.map((it) => field(it, columns)),
    ),
    folded(1, "How the file is written", reading),
  );
  for (const control of controls()) {
    const held = control.name === "task" ? [task] : (values[control.name] ?? []);
    if (control instanceof HTMLInputElement && control.type !== "text") {
      control.checked = held.includes(control.value);
    } else {
      control.value = held[0] ?? "";
      if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.value = "";
    }
    if (control.name === focused?.name && control.value === focused.value) control.focus();
  }
}

/**
 * @param {Values} values
 * @returns {Pairs}
 */
export function readingOf(values) {
  return READING.flatMap(([name]) => (values[name]?.[0] ? [[name, values[name][0]]] : []));
}

/**
 * The job that the form asks for, unless a column of its shape is still to be chosen.
 * @param {Values} values
 * @param {Inspection} inspection
 */
export function jobOf(values, { catalogs }) {
  const task = taskOf(values);
  /** @type {Pairs} */
  const settings = [];
  const shape = values.shape?.[0] ?? "";
  const parts = SHAPES[shape]?.parts.map((_, at) => values[`part${at}`]?.[0] ?? "");
  if (parts?.includes("")) return undefined;
  if (parts) settings.push([shape, parts.length > 1 ? parts : parts.join()]);
  for (const { name, form } of catalogs[task]) {
    const held = values[name] ?? [];
    if (held[0]) settings.push([name, form === "switch" || (form === "columns" ? held : held[0])]);
  }
  return { task, settings, reading: readingOf(values) };
}

/**
 * The command that gives the same answer.
 * @param {string} file
 * @param {{ task: string, settings: Pairs, reading: Pairs }} job
 */
export function commandLine(file, { task, settings, reading }) {
  /** @param {string} word */
  const quoted = (word) => (/^[\w.,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  const flags = [...settings, ...reading].map(([name, value]) =>
    value === true ? flag(name) : `${flag(name)} ${quoted(`${value}`)}`,
  );
  return ["rectsolve", task, quoted(file), ...flags].join(" ");
}
