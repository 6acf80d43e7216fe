// One control for each kind of setting. Each has the title that messages call it by.

import { html } from "../parts/dom.js";

/** @typedef {import("../../package/types/internal.js").Setting} Setting */
/** @typedef {{ value: string, title: string, column?: number }} Choice */

/** Each column is offered in several controls, and many thousands would stall the page. */
const MOST_COLUMNS = 1000;

/** @param {string} name */
export const flag = (name) => `--${name.replaceAll("_", "-")}`;

/**
 * @param {string} title
 * @param {HTMLElement} control
 * @param {string} [help]
 */
export const labeled = (title, control, help) =>
  html("label", { title: help }, html("span", {}, title), control);

/**
 * The columns that can be chosen. One with no name of its own goes by its number, from 1.
 * @param {string[]} names
 * @returns {Choice[]}
 */
export function columnChoices(names) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.slice(0, MOST_COLUMNS).flatMap((name, at) => {
    const isOwn = name !== "" && counts.get(name) === 1;
    // The command would split a name at its comma, and finds it with other punctuation too.
    if (isOwn) return { value: name.replaceAll(",", ";"), title: name, column: at };
    const value = `${at + 1}`;
    // The job would take the number for the column of that name.
    if (counts.has(value)) return [];
    return { value, title: name ? `${name} (column ${value})` : `column ${value}`, column: at };
  });
}

/**
 * @param {string} name
 * @param {Choice[]} choices
 * @param {string} unset What it means to choose none.
 */
export function choice(name, choices, unset) {
  const options = choices.map(({ value, title }) => html("option", { value }, title));
  return html("select", { name }, html("option", { value: "" }, unset), ...options);
}

/**
 * @param {Setting} setting
 * @param {Choice[]} columns
 */
export function field({ name, title, form, placeholder, words, help: purpose }, columns) {
  const help = `${purpose} (${flag(name)})`;
  if (form === "columns") {
    const boxes = columns.map(({ value, title }) =>
      html("label", {}, html("input", { type: "checkbox", name, value }), title),
    );
    const group = html("div", { class: "many", role: "group", "aria-label": title }, ...boxes);
    return html("div", { title: help }, html("span", {}, title), group);
  }
  if (form === "switch") return labeled(title, html("input", { type: "checkbox", name }), help);
  if (form === "word") {
    const choices = words.map((value) => ({ value, title: value }));
    return labeled(
      title,
      choice(name, choices, words.includes(placeholder) ? `${placeholder} (default)` : "default"),
      help,
    );
  }
  if (form === "column") {
    const unset = ["weight", "length"].includes(name) ? "detect" : "none";
    return labeled(title, choice(name, columns, unset), help);
  }
  const input = html("input", { name, placeholder, autocomplete: "off", spellcheck: "false" });
  return labeled(title, input, help);
}

/**
 * For a setting that brings a file, which is kept in `files`: a rebuilt form cannot hold one.
 * @param {Setting} setting
 * @param {Map<string, File>} files
 */
export function fileField({ name, title, help }, files) {
  const picker = html("input", { type: "file", "aria-label": title });
  const remove = html("button", { type: "button" });
  const show = () => {
    remove.textContent = `${files.get(name)?.name} ×`;
    remove.setAttribute("aria-label", `Remove ${files.get(name)?.name}`);
    [picker.hidden, remove.hidden] = [files.has(name), !files.has(name)];
  };
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) files.set(name, picker.files[0]);
    picker.value = "";
    show();
  });
  remove.addEventListener("click", () => {
    files.delete(name);
    picker.dispatchEvent(new Event("change", { bubbles: true }));
  });
  show();
  return html("div", { title: help }, html("span", {}, title), picker, remove);
}
