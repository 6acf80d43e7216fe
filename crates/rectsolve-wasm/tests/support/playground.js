// The playground as `cargo xtask` serves it, in a browser that notes all that should not happen.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { launch } from "./browser.js";
import { ROOT } from "./built.js";

/** @typedef {import("playwright-core").Page} Page */

async function serve() {
  const args = ["xtask", "playground", "--port", "0"];
  const server = spawn("cargo", args, { cwd: ROOT, stdio: ["ignore", "pipe", "inherit"] });
  after(() => server.kill());
  for await (const line of createInterface(server.stdout)) {
    const address = line.match(/http:\/\/127\.0\.0\.1:\d+\//);
    if (address) return address[0];
  }
  throw new Error("the playground was not served");
}

const [address, browser] = [await serve(), await launch()];
after(() => browser.close());

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

/**
 * Opens a view. The test fails on a script error, and on any request but for a file of the site.
 * @param {import("node:test").TestContext} test
 * @param {string} view
 * @param {import("playwright-core").BrowserContextOptions & {
 *   isIsolated?: boolean, unreachable?: Set<string> }} options
 */
export async function open(test, view, { isIsolated = true, unreachable, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  context.setDefaultTimeout(60_000);
  /** @type {string[]} */
  const faults = [];
  await context.route("**", async (route) => {
    const request = route.request();
    const isForSite = request.url().startsWith(address) && !request.url().includes("?");
    if (!isForSite || request.method() !== "GET") {
      faults.push(`${request.method()} ${request.url()}`);
      return route.abort();
    }
    if (unreachable?.has(request.url().slice(address.length))) return route.abort();
    if (isIsolated || !request.isNavigationRequest()) return route.continue();
    return route.fulfill({ contentType: "text/html", body: await (await route.fetch()).text() });
  });
  context.on("weberror", (error) => faults.push(`${error.error()}`));
  // What the page's own policy blocks never becomes a request, but is reported here.
  context.on("console", (message) => {
    const isMeant = unreachable?.has(message.location().url.slice(address.length));
    if (message.type() === "error" && !isMeant) faults.push(message.text());
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(`${address}#${view}`);
  return { page, view: page.locator(`[data-view="${view}"]`) };
}

/**
 * Drops a file on the page.
 * @param {Page} page
 * @param {string} name
 * @param {Uint8Array} bytes
 */
export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    { name, bytes: [...bytes] },
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}
