// Keeps the labels of a changing view: a quick answer at once, and a better one when all is still.

import { Solver } from "../solver/solver.js";
import { find } from "./dom.js";
import { fatesOf } from "./label-sheet.js";

/** @typedef {import("./label-sheet.js").Item} Item */
/** @typedef {import("./label-sheet.js").Mark} Mark */
/** @typedef {import("../../package/types/options.js").LabelOptions} LabelOptions */
/** @typedef {import("../../package/types/results.js").Labeling} Labeling */

const STILL_MS = 250;
const LONGER_SECONDS = 10;

export class Labeler {
  /** @type {Map<Item, import("./label-sheet.js").Fate>} */
  fates = new Map();
  /** @type {{ marks: Mark[], options: LabelOptions }} */
  #view = { marks: [], options: {} };
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #section;
  #solver;
  #answered;

  /**
   * @param {HTMLElement} section
   * @param {(labeling: Labeling, items: Item[]) => void} answered
   */
  constructor(section, answered) {
    const act = () => this.#submit({ timeLimit: LONGER_SECONDS });
    this.#section = section;
    this.#solver = new Solver(find(section, ".status"), { text: "Search longer", act });
    this.#answered = answered;
  }

  /**
   * @param {Mark[]} marks
   * @param {LabelOptions} options
   */
  place(marks, options) {
    this.#view = { marks, options };
    this.#submit({ effort: "fast" });
  }

  /** @param {LabelOptions} work */
  #submit(work) {
    clearTimeout(this.#timer);
    this.#section.dataset.settled = "false";
    const { marks, options } = this.#view;
    const items = marks.map(({ item }) => item);
    const points = marks.map(({ item: { width, height, weight }, x, y }) => {
      return { x, y, width, height, weight };
    });
    const markerSize = items.map((item) => item.markerSize);
    const prefer = items.map((item) => this.fates.get(item)?.label);
    const isQuick = work.effort === "fast";
    this.#solver.submit({
      job: "label",
      input: { points, options: { ...options, ...work, markerSize, prefer } },
      isQuick,
      done: (labeling) => {
        this.fates = fatesOf(items, labeling);
        this.#answered(labeling, items);
        if (this.#solver.isBehind) return;
        if (isQuick && !labeling.optimal && labeling.stop === "finished") {
          this.#timer = setTimeout(() => this.#submit({ effort: "default" }), STILL_MS);
        } else {
          this.#section.dataset.settled = "true";
        }
      },
    });
  }
}
