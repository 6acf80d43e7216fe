// An answer to a file: the download, the picture, and the rows with what blocks each.

import { html } from "../parts/dom.js";
import { findings } from "../parts/pointing.js";
import { number } from "../parts/words.js";

/** @typedef {import("../solver/messages.js").Row} Row */

/** @type {string[]} The addresses of the blobs on show, which hold them in memory. */
const addresses = [];

/** @param {Blob} blob */
function addressOf(blob) {
  const address = URL.createObjectURL(blob);
  addresses.push(address);
  return address;
}

/** @param {HTMLElement} element */
export function clearResult(element) {
  for (const address of addresses.splice(0)) URL.revokeObjectURL(address);
  element.replaceChildren();
}

/**
 * @param {HTMLElement} element
 * @param {import("../solver/messages.js").FileAnswer} answer
 * @param {string} name The name to download it by.
 * @param {string} command
 */
export function showResult(element, { file, picture, summary, preview }, name, command) {
  clearResult(element);
  const download = html(
    "a",
    { class: "button", href: addressOf(file), download: name },
    "Download the answer",
  );
  element.append(
    html("div", { class: "actions" }, download, html("code", {}, command)),
    // As an image, it could run no script even if it held one.
    picture
      ? html("img", { src: addressOf(picture), alt: summary })
      : html(
          "p",
          { class: "note" },
          "There are too many rows to draw here; the command's --svg draws them.",
        ),
    ...listed(preview),
  );
}

/** @param {import("../solver/messages.js").Preview} preview */
function listed({ columns, addedColumns, hasReasons, numRows, rows }) {
  const extent =
    rows.length < numRows ? `The first ${rows.length} of ${number(numRows)} rows. ` : "";
  const finding = html("p", { class: "finding", "aria-live": "polite" });
  const say = findings(
    finding,
    `${extent}${hasReasons ? "Point at a dropped row to see what blocks it." : ""}`,
  );
  const lines = new Map(rows.map((row) => [row.number, line(row, hasReasons)]));

  /** @param {Row} [row] */
  const pointAt = (row) => {
    for (const [at, line] of lines) line.classList.toggle("blocker", at === row?.blocker?.number);
    const other = row?.blocker ? `: ${row.blocker.cells.join(", ")}` : "";
    say(row && `Row ${row.number} is dropped (${reason(row)})${other}`);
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
