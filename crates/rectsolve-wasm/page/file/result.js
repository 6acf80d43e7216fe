// An answer to a file: the picture, and the rows with what blocks each.

import { html } from "../parts/dom.js";
import { findings } from "../parts/pointing.js";
import { number } from "../parts/words.js";
import { viewer } from "./viewer.js";

/** @typedef {import("../solver/messages.js").Row} Row */

/** @type {string[]} The addresses of the blobs on show, which hold them in memory. */
const addresses = [];

/** @param {Blob} blob */
function addressOf(blob) {
  const address = URL.createObjectURL(blob);
  addresses.push(address);
  return address;
}

/**
 * Its place stays, so that the page does not jump under a click.
 * @param {HTMLElement} element
 */
export function clearResult(element) {
  for (const address of addresses.splice(0)) URL.revokeObjectURL(address);
  element.style.minHeight = `${element.offsetHeight}px`;
  element.replaceChildren();
}

/**
 * Returns the address of the answer's file.
 * @param {HTMLElement} element
 * @param {import("../solver/messages.js").FileAnswer} answer
 * @param {{ picture: string, column: number | undefined }} names What to save the picture as, and
 * the column that names the rows.
 */
export function showResult(element, { file, picture, summary, preview }, names) {
  clearResult(element);
  const tooMany = "There are too many rows to draw here; the command's --svg draws them.";
  element.append(
    ...(picture
      ? viewer(addressOf(picture), summary, names.picture)
      : [html("p", { class: "note" }, tooMany)]),
    ...listed(preview, names.column),
  );
  element.style.minHeight = "";
  return addressOf(file);
}

/**
 * @param {import("../solver/messages.js").Preview} preview
 * @param {number} nameColumn
 */
function listed({ columns, addedColumns, hasReasons, numRows, rows }, nameColumn = -1) {
  const extent =
    rows.length < numRows ? `The first ${rows.length} of ${number(numRows)} rows. ` : "";
  const finding = html("p", { class: "finding", "aria-live": "polite" });
  const say = findings(
    finding,
    `${extent}${hasReasons ? "Point at a dropped row to see what blocks it." : ""}`,
  );
  const lines = new Map(rows.map((row) => [row.number, line(row, hasReasons)]));

  /** @param {Row} row */
  const named = ({ number, cells }) =>
    cells[nameColumn] ? `“${cells[nameColumn]}” (row ${number})` : `row ${number}`;
  /** @param {Row} [row] */
  const pointAt = (row) => {
    for (const [at, line] of lines) line.classList.toggle("blocker", at === row?.blocker?.number);
    if (!row) return say();
    // A reason in words says more than that the other row is in the way.
    const cause = typeof row.blockedBy === "string" ? ` (${row.blockedBy})` : "";
    const other = row.blocker ? ` for ${named(row.blocker)}` : "";
    say(`${named(row)} is dropped${other}${cause}.`.replace(/^row/, "Row"));
  };
  for (const row of rows.filter(({ blockedBy }) => blockedBy !== null)) {
    const line = lines.get(row.number);
    for (const event of ["pointerenter", "focus"])
      line?.addEventListener(event, () => pointAt(row));
    for (const event of ["mouseleave", "blur"]) line?.addEventListener(event, () => pointAt());
  }

  const names = ["Row", ...(hasReasons ? ["Answer"] : []), ...addedColumns, ...columns];
  const head = html("tr", {}, ...names.map((name) => html("th", { scope: "col" }, name)));
  const table = html("table", {}, html("thead", {}, head), html("tbody", {}, ...lines.values()));
  return [
    finding,
    html("div", { class: "rows", tabindex: 0, role: "region", "aria-label": "Rows" }, table),
  ];
}

/** @param {Row} row */
const reason = ({ blockedBy }) =>
  typeof blockedBy === "number" ? `blocked by row ${blockedBy}` : `${blockedBy}`;

/**
 * @param {Row} row
 * @param {boolean} hasReasons
 */
function line(row, hasReasons) {
  const isKept = row.blockedBy === null;
  const added = row.added.map((value) =>
    typeof value === "number" ? number(value) : (value ?? ""),
  );
  const answer = [...(hasReasons ? [isKept ? "kept" : reason(row)] : []), ...added];
  return html(
    "tr",
    isKept ? {} : { class: "dropped", tabindex: 0 },
    html("th", { scope: "row" }, `${row.number}`),
    ...answer.map((text) => html("td", { class: "added" }, text)),
    ...row.cells.map((text) => html("td", {}, text)),
  );
}
