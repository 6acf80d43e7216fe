// Hands jobs to a worker, one at a time. Of those that wait, only the newest is worth doing.

import { Status } from "./status.js";
import { ASKED, HEEDED, RUNNING } from "./stop.js";

/** @typedef {import("./messages.js").Jobs} Jobs */

/** A job that has not heeded a stop by then is not searching yet, and loses its worker. */
const PATIENCE_MS = 2000;

/**
 * @template {keyof Jobs} Name
 * @typedef {object} Order
 * @property {Name} job
 * @property {Parameters<Jobs[Name]>[0]} input
 * @property {(answer: Awaited<ReturnType<Jobs[Name]>>) => void} done
 * @property {(message: string) => void} failed
 * @property {boolean} [tellsFailure] Whether `failed` shows the message. Else the status line does.
 * @property {boolean} [isQuick] It is left to finish when a newer order comes.
 */

/** @typedef {Omit<Order<keyof Jobs>, "done"> & { done: (answer: never) => void }} AnyOrder */

export class Solver {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {AnyOrder | undefined} */
  #running;
  /** @type {AnyOrder | undefined} */
  #waiting;
  #stop = crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #deadline;
  /** Whether the user's stop holds. It also ends the jobs that follow from the one that it met. */
  #isStopping = false;
  #status;

  /**
   * @param {HTMLElement} element Where to show progress.
   * @param {{ text: string, act: () => void }} idle What its button does between jobs.
   */
  constructor(element, idle) {
    this.#status = new Status(element, idle, () => {
      this.#isStopping = true;
      this.#interrupt();
    });
  }

  /** Whether a newer order waits. */
  get isBehind() {
    return this.#waiting !== undefined;
  }

  /**
   * @template {keyof Jobs} Name
   * @param {Order<Name>} order
   */
  submit(order) {
    this.#waiting = order;
    if (!this.#running) return this.#startNext();
    this.#isStopping = false;
    if (!this.#running.isQuick) this.#interrupt();
  }

  /** Drops every order, so that no answer comes for a question that is gone. */
  cancel() {
    this.#waiting = undefined;
    this.#isStopping = false;
    if (!this.#running) return this.#status.clear();
    this.#running = {
      ...this.#running,
      done: () => this.#status.clear(),
      failed() {},
      tellsFailure: true,
    };
    this.#interrupt();
  }

  #startNext() {
    [this.#running, this.#waiting] = [this.#waiting, undefined];
    if (!this.#running) return;
    if (!this.#worker) {
      this.#worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
      this.#worker.onmessage = ({ data }) => this.#hear(data);
      this.#worker.onerror = () => this.#abandon({ error: "the solver could not be loaded" });
    }
    this.#stop?.fill(RUNNING);
    this.#status.start();
    const { job, input } = this.#running;
    this.#worker.postMessage({ job, input, stop: this.#stop });
    if (this.#isStopping) this.#interrupt();
  }

  /** With shared memory, the search ends with its best answer. Without, it can only be dropped. */
  #interrupt() {
    if (this.#stop) Atomics.store(this.#stop, 0, ASKED);
    this.#deadline ??= setTimeout(() => this.#losePatience(), this.#stop ? PATIENCE_MS : 0);
  }

  #losePatience() {
    this.#deadline = undefined;
    // A large answer takes long to write. Another stop, or a new order, does not wait for it.
    const isWriting = this.#stop && Atomics.load(this.#stop, 0) === HEEDED;
    if (isWriting && this.#isStopping && !this.isBehind) return;
    this.#abandon({ error: "stopped before there was a new answer" });
  }

  /** @param {{ error: string }} reply */
  #abandon(reply) {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#hear(reply);
  }

  /** @param {import("./messages.js").Reply} reply */
  #hear(reply) {
    if ("progress" in reply) return this.#status.advance(reply.progress);
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    const order = this.#running;
    this.#running = undefined;
    if (order && (order.isQuick || !this.isBehind)) {
      if ("answer" in reply) {
        this.#status.finish(Object(reply.answer).stop === "cancelled");
        order.done(/** @type {never} */ (reply.answer));
      } else {
        this.#status.fail(order.tellsFailure ? "" : reply.error);
        order.failed(reply.error);
      }
    }
    if (!this.#running) this.#startNext();
    if (!this.#running) this.#isStopping = false;
  }
}
