// Loads the WebAssembly module, and keeps it usable whatever happens in a call.

import instantiate, * as core from "./generated/core.js";

let ready = false;

export const isReady = () => ready;

/** Bundlers know this very expression, and copy the file. */
export const moduleUrl = () => new URL("./generated/core_bg.wasm", import.meta.url);

/** @type {typeof import("./types/rectsolve.js").init} */
export async function init(source = moduleUrl()) {
  await instantiate({ module_or_path: source });
  ready = true;
}

/**
 * @template T
 * @param {(module: typeof core) => T} call
 * @returns {T}
 */
export function withModule(call) {
  if (!ready) throw new Error("rectsolve is not loaded; `await init()` first");
  try {
    return call(core);
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
    // A trap leaves the memory in no known state.
    core.__wbg_reset_state();
    throw new Error("rectsolve ran out of memory, or met a fault of its own", { cause });
  }
}
