// Runs every job, so that the page itself never waits.

import { color, init, label, select } from "../../package/index.js";
import instantiate, * as files from "../generated/files.js";
import { ASKED, HEEDED, RUNNING } from "./stop.js";

/** @typedef {import("../../package/types/rectsolve.js").Points} Points */
/** @typedef {import("../../package/types/rectsolve.js").Boxes} Boxes */
/** @typedef {(progress: import("../../package/types/results.js").Progress) => boolean} Listener */
/** @typedef {import("./messages.js").Pairs} Pairs */
/** @typedef {import("./messages.js").Uploads} Uploads */

/** The file readers are large, and load only once there is a file. */
const initFiles = () =>
  instantiate({ module_or_path: new URL("../generated/files_bg.wasm", import.meta.url) });

/** @param {Uploads} uploads */
const loaded = (uploads) =>
  Promise.all(
    uploads.map(async ([role, it]) => [role, [it.name, new Uint8Array(await it.arrayBuffer())]]),
  );

/** @param {unknown} error */
const messageOf = (error) => (error instanceof Error ? error.message : `${error}`);

export const jobs = {
  /**
   * @param {{ points: Points, options: import("../../package/types/options.js").LabelOptions }} input
   * @param {Listener} onProgress
   */
  async label({ points, options }, onProgress) {
    await init();
    return label(points, { ...options, onProgress });
  },

  /**
   * @param {{ boxes: Boxes, options: import("../../package/types/options.js").ColorOptions }} input
   * @param {Listener} onProgress
   */
  async color({ boxes, options }, onProgress) {
    await init();
    return color(boxes, { ...options, onProgress });
  },

  /**
   * @param {{ boxes: Boxes, options: import("../../package/types/options.js").SelectOptions }} input
   * @param {Listener} onProgress
   */
  async select({ boxes, options }, onProgress) {
    await init();
    return select(boxes, { ...options, onProgress });
  },

  /**
   * @param {{ file: File, reading: Pairs, suggests: boolean }} input
   * @returns {Promise<import("./messages.js").Inspection>}
   */
  async inspect({ file, reading, suggests }) {
    await initFiles();
    const pairs = files.tasks().map((/** @type {string} */ task) => [task, files.catalog(task)]);
    const catalogs = /** @type {import("./messages.js").Inspection["catalogs"]} */ (
      Object.fromEntries(pairs)
    );
    try {
      return { ...files.inspect(await loaded([["input", file]]), reading, suggests), catalogs };
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
      return { columns: [], error: messageOf(error), catalogs };
    }
  },

  /**
   * @param {{ file: File, beside: Uploads, task: string, settings: Pairs }} input
   * @param {Listener} onProgress
   * @returns {Promise<import("./messages.js").FileAnswer>}
   */
  async solveFile({ file, beside, task, settings }, onProgress) {
    await initFiles();
    const uploads = await loaded([["input", file], ...beside]);
    const { bytes, svg, ...answer } = files.solve_file(uploads, task, settings, onProgress);
    let output = new Blob([bytes]).stream();
    if (file.name.endsWith(".gz")) output = output.pipeThrough(new CompressionStream("gzip"));
    const picture = svg && new Blob([svg], { type: "image/svg+xml" });
    return { ...answer, file: await new Response(output).blob(), picture };
  },
};

/** @param {import("./messages.js").Reply} message */
const reply = (message) => postMessage(message);

addEventListener(
  "message",
  async (/** @type {MessageEvent<import("./messages.js").Request>} */ { data }) => {
    /** @type {Listener} */
    const onProgress = (progress) => {
      reply({ progress });
      return !data.stop || Atomics.compareExchange(data.stop, 0, ASKED, HEEDED) === RUNNING;
    };
    try {
      reply({ answer: await jobs[data.job](/** @type {never} */ (data.input), onProgress) });
    } catch (error) {
      const isTrap = error instanceof WebAssembly.RuntimeError;
      if (isTrap) files.__wbg_reset_state();
      reply({
        error: isTrap
          ? "this browser ran out of memory, or rectsolve met a fault"
          : messageOf(error),
      });
    }
  },
);
