// Times the built package in Chromium: `node tests/measure.js FILE EFFORT RUNS`.
// The last five columns of FILE are x1, y1, x2, y2 and weight. `label` gets every fourth box as a
// point with a size, which suits files with four candidates for each point.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { launch } from "./support/browser.js";

const [file = "", effort = "default", runs = "1"] = process.argv.slice(2);
const lines = readFileSync(file, "utf8").trim().split("\n").slice(1);
const rows = lines.map((line) => line.split(",").slice(-5).map(Number));

const browser = await launch();
const page = await browser.newPage();
await page.route("**", (route) => {
  const name = new URL(route.request().url()).pathname;
  const path = fileURLToPath(new URL(`../../../target/site${name}`, import.meta.url));
  return route.fulfill(name === "/" ? { contentType: "text/html", body: "" } : { path });
});
await page.goto("http://localhost/");

const figures = await page.evaluate(
  async ({ rows, effort, runs, entry }) => {
    const { init, select, label } = await import(entry);
    await init();
    /** @param {() => { summary: string }} call */
    const timed = (call) => {
      const times = Array.from({ length: runs }, () => {
        const start = performance.now();
        return { summary: call().summary, ms: Math.round(10 * (performance.now() - start)) / 10 };
      });
      const first = times[0]?.ms;
      times.sort((a, b) => a.ms - b.ms);
      return { ...times[runs >> 1], first, percentile95: times[Math.floor(0.95 * runs)]?.ms };
    };
    const boxes = Float64Array.from(rows.flatMap((row) => row.slice(0, 4)));
    const weights = rows.map((row) => row[4]);
    const points = rows
      .filter((_, at) => at % 4 === 0)
      .map(([x = 0, y = 0, x2 = 0, y2 = 0, weight]) => ({
        x,
        y,
        width: x2 - x,
        height: y2 - y,
        weight,
      }));
    return {
      select: timed(() => select(boxes, { weights, effort })),
      label: timed(() => label(points, { effort })),
    };
  },
  { rows, effort, runs: Number(runs), entry: "/package/index.js" },
);
console.log(figures);
await browser.close();
