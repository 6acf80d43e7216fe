// The line that shows a search's progress, with one button to stop it or to start another.

import { html } from "../parts/dom.js";
import { percent } from "../parts/words.js";

/** A job that ends sooner only makes the line flicker. */
const QUIET_MS = 150;

export class Status {
  #text = html("span");
  #bar = html("progress", { "aria-label": "Solving", hidden: "" });
  #button = html("button", { type: "button" });
  #started = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #element;
  #idleText;

  /**
   * @param {HTMLElement} element
   * @param {{ text: string, act: () => void }} idle
   * @param {() => void} stop
   */
  constructor(element, idle, stop) {
    this.#element = element;
    this.#idleText = idle.text;
    this.#button.textContent = idle.text;
    this.#button.addEventListener("click", () => (this.#bar.hidden ? idle.act() : stop()));
    element.append(this.#bar, this.#text, this.#button);
  }

  start() {
    this.#started = performance.now();
    this.#element.ariaBusy = "true";
    this.#timer ??= setTimeout(() => this.#show("Solving", true), QUIET_MS);
  }

  /** @param {import("../../package/types/results.js").Progress} progress */
  advance({ seconds, gap }) {
    if (!this.#bar.hidden) this.#show(`${seconds.toFixed(1)} s, gap ${percent(gap)}`, true);
  }

  /** @param {boolean} wasStopped */
  finish(wasStopped) {
    const ms = performance.now() - this.#started;
    const time = ms < 1000 ? `${Math.ceil(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
    this.#end(`${wasStopped ? "Stopped after" : "Solved in"} ${time}`);
  }

  clear() {
    this.#end("");
  }

  /** @param {string} message */
  fail(message) {
    this.#end(message);
    this.#element.classList.add("failed");
  }

  /** @param {string} text */
  #end(text) {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#element.ariaBusy = "false";
    this.#show(text, false);
  }

  /**
   * @param {string} text
   * @param {boolean} isBusy
   */
  #show(text, isBusy) {
    this.#element.classList.remove("failed");
    this.#text.textContent = text;
    this.#bar.hidden = !isBusy;
    this.#button.textContent = isBusy ? "Stop" : this.#idleText;
  }
}
