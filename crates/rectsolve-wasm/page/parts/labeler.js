// Keeps the labels of a changing view: a quick answer at once, and a better one when all is still.

import { Solver } from "../solver/solver.js";
import { find } from "./dom.js";
import { fatesOf } from "./label-sheet.js";

/** @typedef {import("./label-sheet.js").Item} Item */
/** @typedef {import("../../package/types/options.js").LabelOptions} LabelOptions */

/**
 * @typedef {object} Scene
 * @property {import("./label-sheet.js").Mark[]} marks
 * @property {LabelOptions} options
 * @property {string} layout Scenes with one layout differ only in where the frame is.
 */
/**
 * @typedef {object} Answer
 * @property {Scene} scene The input that it belongs to.
 * @property {import("../../package/types/results.js").Labeling} labeling
 * @property {Map<Item, import("./label-sheet.js").Fate>} fates
 * @property {boolean} isHeld Whether moving a label had a cost, which its bound then speaks of.
 */

const STILL_MS = 250;
const LONGER_SECONDS = 10;
/** Readers notice a label that jumps far more than one that is missing. */
const HELD = /** @type {const} */ ({ moveCost: "100%" });

export class Labeler {
  /** @type {Scene} */
  scene = { marks: [], options: {}, layout: "" };
  /** @type {Answer | undefined} The last, which may be for an earlier scene. */
  answer;
  /** @type {string | undefined} The layout whose labels have had their search. */
  #searched;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #section;
  #solver;
  #draw;
  #holdsStill;

  /**
   * @param {HTMLElement} section
   * @param {() => void} draw Shows the scene and the answer.
   * @param {boolean} holdsStill Whether labels keep their places while the view moves.
   */
  constructor(section, draw, holdsStill) {
    const act = () => this.#submit({ timeLimit: LONGER_SECONDS });
    this.#section = section;
    this.#solver = new Solver(find(section, ".status"), { text: "Search longer", act });
    this.#draw = draw;
    this.#holdsStill = holdsStill;
  }

  /** Whether the answer is for an earlier scene. Its labels follow their marks until the next. */
  get isStale() {
    return this.answer !== undefined && this.answer.scene !== this.scene;
  }

  /** @param {Scene} scene */
  place(scene) {
    this.scene = scene;
    if (scene.layout !== this.#searched) this.#searched = undefined;
    this.#submit({ effort: "fast", ...(this.#holdsStill && this.answer && HELD) });
  }

  /** @param {LabelOptions} work */
  #submit(work) {
    clearTimeout(this.#timer);
    const { scene } = this;
    const items = scene.marks.map(({ item }) => item);
    const points = scene.marks.map(({ item: { width, height, weight }, x, y }) => {
      return { x, y, width, height, weight };
    });
    const markerSize = items.map((item) => item.markerSize);
    const prefer = items.map((item) => this.answer?.fates.get(item)?.label);
    const [isQuick, isHeld] = [work.effort === "fast", "moveCost" in work];
    this.#solver.submit({
      job: "label",
      input: { points, options: { ...scene.options, ...work, markerSize, prefer } },
      isQuick,
      done: (labeling) => {
        this.answer = { scene, labeling, fates: fatesOf(items, labeling), isHeld };
        if (this.isStale) return this.#show(false);
        if (!isHeld && (!isQuick || labeling.optimal)) this.#searched = scene.layout;
        const goesOn = this.#searched !== scene.layout && labeling.stop === "finished";
        if (goesOn) this.#timer = setTimeout(() => this.#submit({ effort: "default" }), STILL_MS);
        this.#show(!goesOn && !this.#solver.isBehind);
      },
      failed: () => {
        if (this.#solver.isBehind) return;
        if (this.isStale) [this.answer, this.#searched] = [undefined, undefined];
        this.#show(true);
      },
    });
    this.#show(false);
  }

  /** @param {boolean} isSettled */
  #show(isSettled) {
    Object.assign(this.#section.dataset, { settled: isSettled, stale: this.isStale });
    this.#draw();
  }
}
