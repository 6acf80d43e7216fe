// What `cargo xtask` has built, and the command to compare it with.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));

/** @param {string} name A file of the package. */
export const built = (name) => import(pathToFileURL(join(ROOT, "target/site/package", name)).href);

/** @type {typeof import("../../package/types/rectsolve.js")} */
export const rectsolve = await built("node.js");

/** A folder outside the checkout, which goes when the tests end. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "rectsolve-"));
  after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/**
 * @param {string} cwd
 * @param {string[]} args
 */
export function command(cwd, ...args) {
  const program = resolve(ROOT, process.env.RECTSOLVE_COMMAND ?? "target/debug/rectsolve");
  const { error, ...result } = spawnSync(program, args, { cwd, encoding: "utf8" });
  if (error) throw error;
  return result;
}

/** The candidate labels of the sample data. */
export function swissBoxes() {
  const lines = readFileSync(join(ROOT, "data/towns-ch.csv"), "utf8").trim().split("\n").slice(1);
  const rows = lines.map((line) => line.split(",").slice(-5).map(Number));
  const boxes = Float64Array.from(rows.flatMap((row) => row.slice(0, 4)));
  return { lines, boxes, weights: rows.map((row) => row[4] ?? 0) };
}

/**
 * The code blocks of one language in a Markdown file.
 * @param {string} path
 * @param {string} language
 */
export function codeBlocks(path, language) {
  const blocks = readFileSync(path, "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2] ?? "");
}
