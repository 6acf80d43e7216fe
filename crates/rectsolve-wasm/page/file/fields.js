// One control for each kind of setting. Each is named by its flag, as messages are.

import { html } from "../parts/dom.js";

/** @typedef {Omit<import("../../package/types/internal.js").Setting, "option">} Setting */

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
 * @param {string} name
 * @param {string[]} values
 * @param {string} unset What it means to choose none.
 */
export function choice(name, values, unset) {
  const options = values.map((value) => html("option", { value }, value));
  return html("select", { name }, html("option", { value: "" }, unset), ...options);
}

/**
 * @param {Setting} setting
 * @param {string[]} columns
 * @param {string} title
 */
export function field({ name, form, placeholder, words, help }, columns, title = flag(name)) {
  if (form === "columns") {
    const boxes = columns.map((value) =>
      html("label", {}, html("input", { type: "checkbox", name, value }), value),
    );
    const group = html("div", { class: "many", role: "group", "aria-label": title }, ...boxes);
    return html("div", { title: help }, html("span", {}, title), group);
  }
  if (form === "switch") return labeled(title, html("input", { type: "checkbox", name }), help);
  if (form === "word") return labeled(title, choice(name, words, "default"), help);
  if (form === "column") {
    return labeled(title, choice(name, columns, name === "weight" ? "detect" : "none"), help);
  }
  const input = html("input", { name, placeholder, autocomplete: "off", spellcheck: "false" });
  return labeled(title, input, help);
}
