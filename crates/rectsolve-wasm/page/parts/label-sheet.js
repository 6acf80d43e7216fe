// Draws points with their labels, and shows what blocks a dropped one that is pointed at.

import { filled, svg } from "./dom.js";
import { onPointing } from "./pointing.js";

/** @typedef {import("../../package/types/results.js").Label} Label */
/**
 * @typedef {ReturnType<typeof import("./text.js").measured> & {
 *   weight: number, markerSize: number, kind: string }} Item
 */
/**
 * What an answer says of one item.
 * @typedef {{ label: Label | null, blocker: Item | string | undefined }} Fate
 */
/** @typedef {{ item: Item, x: number, y: number }} Mark An item, where it is now. */

/**
 * Each item's fate in a placement of `items`. Bare markers have none.
 * @param {Item[]} items
 * @param {import("../../package/types/results.js").Placement} placement
 * @returns {Map<Item, Fate>}
 */
export function fatesOf(items, { labels, blockedBy, blockers }) {
  const fates = new Map();
  for (const [at, item] of items.entries()) {
    const blocker = items[blockers[at] ?? -1] ?? blockedBy[at] ?? undefined;
    if (item.width > 0) fates.set(item, { label: labels[at] ?? null, blocker });
  }
  return fates;
}

/** @type {Map<Item, Fate>} Where there is no answer. */
export const NO_FATES = new Map();

export class LabelSheet {
  /** For what lies under the points. */
  ground = svg("g");
  #dots = svg("g");
  #labels = svg("g");
  #spotlight = svg("g", { class: "spotlight" });
  /** @type {Map<Item, Mark>} */
  #marks = new Map();
  /** @type {Map<Item, Fate>} */
  #fates = new Map();
  /** @type {WeakMap<Label, SVGGElement>} A pan only moves these, which spares laying out text. */
  #drawn = new WeakMap();
  /** @type {Item | undefined} */
  #pointed;
  #sheet;
  #say;

  /**
   * @param {HTMLElement} sheet
   * @param {(finding?: string) => void} say
   */
  constructor(sheet, say) {
    this.#sheet = sheet;
    this.#say = say;
    const layers = [this.ground, this.#dots, this.#labels, this.#spotlight];
    sheet.append(svg("svg", { "aria-hidden": "true" }, ...layers));
    onPointing(sheet, {
      all: () => this.#dropped().map(({ item }) => item),
      near: (x, y, reach) => {
        const distance = (/** @type {Mark} */ mark) => Math.hypot(mark.x - x, mark.y - y);
        const near = this.#dropped().filter((mark) => distance(mark) <= reach);
        return near.sort((a, b) => distance(a) - distance(b))[0]?.item;
      },
      show: (item) => {
        this.#pointed = item;
        this.#showPointed();
      },
    });
  }

  /**
   * A label follows its mark, so an answer for an earlier view serves until the next comes.
   * @param {Mark[]} marks
   * @param {Map<Item, Fate>} fates
   * @param {(item: Item) => boolean} isGained
   */
  draw(marks, fates, isGained = () => false) {
    this.#marks = new Map(marks.map((mark) => [mark.item, mark]));
    this.#fates = fates;
    /** @type {Map<string, string>} */
    const dots = new Map();
    const labels = [];
    for (const { item, x, y } of marks) {
      const label = fates.get(item)?.label;
      if (label) {
        const group = this.#drawn.get(label) ?? lettering(item, label);
        this.#drawn.set(label, group);
        const classes = `label ${item.kind} ${isGained(item) ? "gained" : ""}`;
        labels.push(filled(group, { class: classes, transform: `translate(${x} ${y})` }));
      } else {
        dots.set(item.kind, `${dots.get(item.kind) ?? ""}M${x} ${y}h0`);
      }
    }
    const width = (/** @type {string} */ kind) => (kind === "town" ? 2.5 : 5);
    this.#dots.replaceChildren(
      ...Array.from(dots, ([kind, d]) =>
        svg("path", { class: `dots ${kind}`, d, "stroke-width": width(kind) }),
      ),
    );
    const old = this.#labels.children;
    const isSame = labels.length === old.length && labels.every((it, at) => it === old[at]);
    if (!isSame) this.#labels.replaceChildren(...labels);
    if (this.#pointed) this.#showPointed();
  }

  #dropped() {
    const marks = [...this.#marks.values()];
    const dropped = marks.filter(({ item }) => this.#fates.get(item)?.label === null);
    return dropped.sort((a, b) => b.item.weight - a.item.weight);
  }

  #showPointed() {
    const mark = this.#pointed && this.#marks.get(this.#pointed);
    const blocker = mark && this.#fates.get(mark.item)?.blocker;
    this.#spotlight.replaceChildren();
    if (!mark || blocker === undefined) return this.#say();

    const { item, x, y } = mark;
    const other = typeof blocker === "string" ? undefined : this.#marks.get(blocker);
    const label = other && this.#fates.get(other.item)?.label;
    if (other) this.#spotlight.append(outline(other, label));
    const isAbove = label ? other.y + (label.y1 + label.y2) / 2 - label.pointY >= y : true;
    const room = this.#sheet.getBoundingClientRect();
    const [width, height] = [item.width + 12, item.height + 6];
    const left = Math.max(2, Math.min(x - width / 2, room.width - width - 2));
    const top = (isAbove && y > 40) || y > room.height - 40 ? y - 10 - height : y + 10;
    this.#spotlight.append(
      svg("circle", { cx: x, cy: y, r: 5 }),
      svg("rect", { class: "tag", x: left, y: top, width, height, rx: 4 }),
      text(item, left + 6, top + height / 2),
    );
    this.#say(`${item.text} ${reason(blocker)}.`);
  }
}

/** @param {Item | string} blocker */
function reason(blocker) {
  if (typeof blocker !== "string") return `is blocked by ${blocker.text || "an unnamed point"}`;
  return blocker === "frame" ? "does not fit inside the frame" : `is dropped: ${blocker}`;
}

/**
 * A marker with its text and leader, about the origin.
 * @param {Item} item
 * @param {Label} label
 */
function lettering(item, { x1, y1, y2, pointX, pointY, leaderX, leaderY }) {
  const group = svg("g");
  if (typeof leaderX === "number" && typeof leaderY === "number") {
    group.append(svg("line", { x2: leaderX - pointX, y2: leaderY - pointY }));
  }
  const name = text(item, x1 - pointX, (y1 + y2) / 2 - pointY);
  return filled(group, {}, [svg("circle", { r: item.markerSize / 2 }), name]);
}

/**
 * @param {Item} item
 * @param {number} x Where it starts.
 * @param {number} y Its middle.
 */
function text(item, x, y) {
  return svg(
    "text",
    { x, y, "font-size": item.fontSize, "font-weight": item.fontWeight },
    item.text,
  );
}

/**
 * A frame around a mark's label, and a ring around its marker.
 * @param {Mark} mark
 * @param {Label | null | undefined} label
 */
function outline({ x, y, item }, label) {
  const group = svg("g", { class: "blocker", transform: `translate(${x} ${y})` });
  group.append(svg("circle", { r: item.markerSize / 2 + 0.5 }));
  if (!label) return group;
  const { x1, y1, x2, y2, pointX, pointY } = label;
  const box = { x: x1 - pointX - 2, y: y1 - pointY - 1, width: x2 - x1 + 4, height: y2 - y1 + 2 };
  return filled(group, {}, [svg("rect", { ...box, rx: 3 })]);
}
