// Draws meetings in their rooms.

import { svg } from "../parts/dom.js";
import { measured } from "../parts/text.js";
import { CLOSE, clock, OPEN } from "./day.js";

/** @typedef {import("./day.js").Meeting} Meeting */
/**
 * @typedef {object} Bar
 * @property {Meeting} meeting
 * @property {number} room
 * @property {number | undefined} formerRoom If it has moved.
 * @property {boolean} isPinned
 * @property {string[]} classes
 */

const [LANE, TOP, BOTTOM] = [30, 34, 12];
const NARROW = 600;

export class Chart {
  #svg = svg("svg", { "aria-hidden": "true" });
  #sheet;
  #pause = 0;

  /** @param {HTMLElement} sheet */
  constructor(sheet) {
    this.#sheet = sheet;
    sheet.append(this.#svg);
  }

  /**
   * The room and the time under a point of the sheet.
   * @param {number} across
   * @param {number} down
   */
  at(across, down) {
    const share = (across - this.#x(OPEN)) / (this.#x(CLOSE) - this.#x(OPEN));
    return { room: Math.floor((down - TOP) / LANE), time: OPEN + share * (CLOSE - OPEN) };
  }

  /**
   * @param {Bar[]} bars
   * @param {{ rooms: number, pause: number, fullAt: number | undefined }} plan
   */
  draw(bars, { rooms, pause, fullAt }) {
    this.#pause = pause;
    const bottom = TOP + rooms * LANE;
    const proof = fullAt === undefined ? [] : [`M${this.#x(fullAt + 2)} ${TOP - 4}V${bottom + 4}`];
    const isPointing = bars.some(({ classes }) => classes.includes("pointed"));
    this.#svg.classList.toggle("pointing", isPointing);
    this.#svg.style.height = `${bottom + BOTTOM}px`;
    // The lines of the moves go over the other bars.
    const hasMoved = (/** @type {Bar} */ it) => Number(it.formerRoom !== undefined);
    const ordered = [...bars].sort((a, b) => hasMoved(a) - hasMoved(b));
    this.#svg.replaceChildren(
      ...this.#axes(rooms),
      ...ordered.map((it) => this.#bar(it)),
      ...proof.map((d) => svg("path", { class: "proof", d })),
    );
  }

  /** @param {number} minutes */
  #x(minutes) {
    const width = this.#sheet.clientWidth;
    const left = width < NARROW ? 30 : 74;
    return left + ((width - left - 24) * (minutes - OPEN)) / (CLOSE + this.#pause - OPEN);
  }

  /** @param {Bar} bar */
  #bar({ meeting: { name, start, end }, room, formerRoom, isPinned, classes }) {
    const from = this.#x(start);
    const [width, taken] = [this.#x(end) - from, this.#x(end + this.#pause) - from];
    const transform = `translate(${from} ${TOP + room * LANE})`;
    const group = svg("g", { class: ["meeting", ...classes].join(" "), transform });
    group.style.setProperty("--hue", `${190 + 27 * room}`);
    if (this.#pause) {
      group.append(svg("path", { class: "pause", d: `M${width - 1} ${LANE / 2}H${taken}` }));
    }
    group.append(svg("rect", { x: 1, y: 3, width: width - 2, height: LANE - 6, rx: 4 }));
    const indent = isPinned ? 16 : 8;
    if (isPinned) group.append(svg("circle", { class: "pin", cx: 9, cy: LANE / 2, r: 3.5 }));
    if (measured(name, 11.5).width + indent + 4 < width) {
      group.append(svg("text", { x: indent, y: LANE / 2 }, name));
    }
    if (formerRoom !== undefined) {
      const [edge, former] = [formerRoom < room ? 3 : LANE - 3, (formerRoom - room + 0.5) * LANE];
      group.append(svg("path", { class: "move", d: `M4 ${edge}V${former}m-3 0h6` }));
    }
    return group;
  }

  /** @param {number} rooms */
  #axes(rooms) {
    const isNarrow = this.#sheet.clientWidth < NARROW;
    const elements = [];
    for (let time = OPEN; time <= CLOSE; time += isNarrow ? 120 : 60) {
      const x = this.#x(time);
      elements.push(
        svg("path", { class: "grid", d: `M${x} ${TOP - 4}v${rooms * LANE + 8}` }),
        svg("text", { class: "tick", x, y: TOP / 2, "text-anchor": "middle" }, clock(time)),
      );
    }
    for (let room = 1; room <= rooms; room++) {
      const place = { x: isNarrow ? 9 : 16, y: TOP + (room - 0.5) * LANE };
      elements.push(svg("text", { class: "tick", ...place }, `${isNarrow ? "" : "Room "}${room}`));
    }
    return elements;
  }
}
