// Node cannot fetch a file. This entry is apart so that no bundler for the web meets `node:fs`.

import { readFile } from "node:fs/promises";
import { isReady, init as load, moduleUrl } from "./module.js";

export { color, label, plan, select } from "./tasks.js";

/** @type {typeof import("./types/rectsolve.js").init} */
export async function init(source = moduleUrl()) {
  if (isReady()) return;
  const isFile =
    (typeof source === "string" || source instanceof URL) && /^file:/.test(`${source}`);
  await load(isFile ? await readFile(new URL(source)) : source);
}
