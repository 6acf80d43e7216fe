// One control for each kind of setting. Each is named by its flag, as messages are.

import { html } from "../parts/dom.js";

/** @typedef {Omit<import("../../package/types/internal.js").Setting, "option">} Setting */
/** @typedef {{ value: string, title: string }} Choice */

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
    if (name && counts.get(name) === 1) return { value: name, title: name };
    const value = `${at + 1}`;
    // The job would take the number for the column of that name.
    if (counts.has(value)) return [];
    return { value, title: name ? `${name} (column ${value})` : `column ${value}` };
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
 * @param {string} title
 */
export function field({ name, form, placeholder, words, help }, columns, title = flag(name)) {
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
    return labeled(title, choice(name, choices, "default"), help);
  }
  if (form === "column") {
    return labeled(title, choice(name, columns, name === "weight" ? "detect" : "none"), help);
  }
  const input = html("input", { name, placeholder, autocomplete: "off", spellcheck: "false" });
  return labeled(title, input, help);
}
