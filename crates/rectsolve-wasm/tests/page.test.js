import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { command, ROOT, scratch } from "./support/built.js";
import { assertApart } from "./support/geometry.js";
import { drop, open, PHONE } from "./support/playground.js";

/** @typedef {import("playwright-core").Locator} Locator */

const folder = scratch();

/** @param {Locator} view */
const settled = (view) => view.and(view.page().locator("[data-settled=true]")).waitFor();

/** @param {Locator} figure */
const count = async (figure) => Number.parseInt(await figure.locator("strong").innerText(), 10);

/**
 * Checks that the elements are apart as they are drawn, and counts them.
 * @param {Locator} elements
 */
async function countApart(elements) {
  const boxes = await elements.evaluateAll((all) =>
    all.map((it) => it.getBoundingClientRect().toJSON()),
  );
  // A browser rounds these boxes outward.
  assertApart(
    boxes.map((it) => ({ x1: it.left + 1, y1: it.top + 2, x2: it.right - 1, y2: it.bottom - 2 })),
  );
  return boxes.length;
}

/**
 * @param {Locator} view
 * @param {RegExp | string} text
 */
const says = (view, text) => view.getByText(text).first().waitFor();

/** @param {Locator} view */
async function download(view) {
  const started = view.page().waitForEvent("download");
  await view.getByRole("link", { name: "Download" }).click();
  const file = await started;
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

test("the map beats greedy, pans, zooms, and shows what blocks a town", async (t) => {
  const { page, view } = await open(t, "map");
  const [greedy, ours] = [view.locator(".greedy"), view.locator(".ours")];
  await settled(view);
  assert.ok((await count(ours)) > (await count(greedy)));
  assert.match(await ours.locator("figcaption").innerText(), /proved (gap|optimal)/);
  for (const side of [greedy, ours])
    assert.equal(await countApart(side.locator(".label text")), await count(side));

  await ours.locator(".sheet").press("n");
  await says(view, /\S is blocked by \S/);
  assert.equal(await ours.locator(".spotlight .blocker rect").count(), 1);
  const ring = await ours.locator(".spotlight > circle").boundingBox();
  await page.keyboard.press("Escape");
  await says(view, "Point at a gray dot");
  await page.mouse.move((ring?.x ?? 0) + 6, (ring?.y ?? 0) + 6);
  await says(view, /\S is blocked by \S/);

  const moves = [
    () => page.keyboard.press("+"),
    () => page.keyboard.press("ArrowLeft"),
    () => page.mouse.wheel(0, -300),
    async () => {
      await page.mouse.down();
      await page.mouse.move(900, 500, { steps: 3 });
      await page.mouse.up();
    },
  ];
  for (const move of moves) {
    const land = await greedy.locator(".land").getAttribute("d");
    await move();
    await page.waitForFunction(
      (old) => document.querySelector(".land")?.getAttribute("d") !== old,
      land,
    );
  }
  await settled(view);
  assert.equal(await countApart(ours.locator(".label text")), await count(ours));
});

test("a long search shows progress, and stops with or without shared memory", async (t) => {
  for (const isIsolated of [true, false]) {
    const { view } = await open(t, "scatter", { isIsolated });
    await view.getByLabel("Names").fill("250");
    await says(view, "of 250");
    await settled(view);
    await view.getByRole("button", { name: "Search longer" }).click();
    await says(view, /\d s, gap/);
    await view.getByRole("button", { name: "Stop" }).click();
    await says(view, isIsolated ? "Stopped after" : "stopped before there was a new answer");
    await view.getByLabel("Names").fill("10");
    await says(view, "10 of 10");
  }
});

test("the scatter plot gains labels by leaders", async (t) => {
  const { view } = await open(t, "scatter");
  await settled(view);
  const labeled = await countApart(view.locator(".label text"));
  assert.ok((await view.locator(".label line").count()) > 0);
  await view.getByLabel("Longest leader").press("Home");
  await says(view, /^0 with leaders/);
  assert.ok((await count(view)) < labeled);
  await view.locator(".sheet").press("n");
  await says(view, /is blocked by/);
});

test("the schedule has no clash in a room", async (t) => {
  const { view } = await open(t, "schedule");
  await says(view, "70 meetings, proved optimal");
  const rooms = await count(view);
  await view.getByLabel("Minutes between").press("End");
  await says(view, `Room ${rooms + 1}`);
  assert.equal(await countApart(view.locator(".meeting rect")), 70);
  await view.locator(".sheet").press("n");
  await says(view, /clashes with \d+ other/);
});

test("a dropped file gets the command's answer, and its text stays text", async (t) => {
  const { page } = await open(t, "schedule");
  const markup = "<img src=x onerror=alert(1)>";
  const table = `${markup};from;until;fee\n${markup};0;2,5;3\nZoë;2;4;1,5\n007;3;5;3\n`;
  writeFileSync(join(folder, "bids.csv"), table, "latin1");
  await drop(page, "bids.csv", readFileSync(join(folder, "bids.csv")));
  const view = page.locator('[data-view="file"]');
  await view.getByLabel("Shape").selectOption("interval");
  await view.getByLabel(/^Start/).selectOption("from");
  await view.getByLabel(/^End/).selectOption("until");
  await view.getByLabel(/^Weight/).selectOption("fee");
  await says(view, "selected 2 of 3");
  await view.locator("tr.dropped").hover();
  await says(view, /Row 2 is dropped \(blocked by row [13]\)/);
  assert.equal(await view.locator("img").count(), 1);
  assert.equal(await view.locator("td", { hasText: markup }).count(), 1);

  const flags = ["--interval=from,until", "--weight=fee", "--output=answer.csv"];
  command(folder, "select", "bids.csv", ...flags);
  const bytes = readFileSync(join(folder, "answer.csv"));
  assert.deepEqual(await download(view), { name: "bids-select.csv", bytes });

  await view.getByText("More settings").click();
  await view.getByLabel("--all").check();
  command(folder, "select", "bids.csv", "--all", ...flags);
  assert.deepEqual((await download(view)).bytes, readFileSync(join(folder, "answer.csv")));
});

test("a workbook comes back as a workbook", async (t) => {
  const { page, view } = await open(t, "file");
  writeFileSync(
    join(folder, "days.csv"),
    "start,end\n2030-01-01,2030-01-05\n2030-01-03,2030-01-09\n",
  );
  command(folder, "select", "days.csv", "--all", "--output=days.xlsx");
  await page.setInputFiles("input[type=file]", join(folder, "days.xlsx"));
  await view.locator(".tasks").getByText("color").click();
  await says(view, "2 colors");
  writeFileSync(join(folder, "lanes.xlsx"), (await download(view)).bytes);
  const { stdout } = command(folder, "color", "lanes.xlsx", "--color-column=again");
  assert.match(stdout, /color,again\r?\n2030-01-01,.*,(\d),\1\r?\n2030-01-03,.*,(\d),\2\r?\n$/);
});

test("a bad file gets the command's message, and the next file works", async (t) => {
  const { page, view } = await open(t, "file");
  const files = {
    "cell.csv": "x1,y1,x2,y2\n0,0,1,1\n0,0,<b>wide</b>,1\n",
    "cut.json": '[{"x1": 0,',
    "empty.csv": "",
  };
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(folder, name), text);
    await drop(page, name, Buffer.from(text));
    const message = await view.locator(".error", { hasText: name }).textContent();
    assert.equal(message, command(folder, "select", name).stderr.trim());
    assert.equal(await view.getByRole("link", { name: "Download" }).count(), 0);
    assert.equal(await view.getByText("Solved in").count(), 0);
  }
  await view.getByRole("button", { name: "towns" }).click();
  const { stdout } = command(ROOT, "label", "data/towns-ch-points.csv", "--text=name", "--zoom=8");
  // The projection's logarithm differs between systems in its last digit.
  const rounded = (/** @type {string} */ text) =>
    text.replace(/\d+\.\d{6,}/g, (it) => `${Math.fround(+it)}`);
  assert.equal(rounded((await download(view)).bytes.toString()), rounded(stdout));
});

test("places in degrees start at a zoom that fits, and other points at none", async (t) => {
  const { page, view } = await open(t, "file");
  await page.setInputFiles("input[type=file]", join(ROOT, "data/island-towns.csv"));
  await says(view, /--zoom \d/);
  assert.equal(await view.locator(".warning").count(), 0);
  assert.ok(Number(await view.getByLabel("Map zoom").inputValue()) > 0);
  await drop(page, "plain.csv", Buffer.from("name,x,y\nA,0,0\nB,900,500\n"));
  await says(view, /^rectsolve label plain.csv --text name$/);
});

test("columns can be chosen without a name of their own, up to a limit", async (t) => {
  const { page, view } = await open(t, "file");
  await drop(page, "a.csv", Buffer.from(",start,end,fee,fee\n0,0,2,1,5\n1,1,3,2,7\n"));
  await view.getByLabel(/^Weight/).selectOption({ label: "fee (column 5)" });
  await says(view, "weight 7,");
  await view.getByRole("checkbox", { name: "column 1" }).check();
  await says(view, "weight 12,");

  const more = Array.from({ length: 3000 }, (_, at) => `c${at}`);
  await drop(page, "wide.csv", Buffer.from(`x1,y1,x2,y2,${more}\n0,0,1,1,${more.map(() => 1)}\n`));
  await says(view, "selected 1 of 1 ");
  assert.equal(await view.locator("[name=by]").count(), 1000);
});

test("the last file wins, also over a sample that is slow to come", async (t) => {
  const { page, view } = await open(t, "file");
  const sample = new Promise((resolve) => page.route("**/bookings.csv", resolve));
  await view.getByRole("button", { name: "bookings" }).click();
  await page.setInputFiles("input[type=file]", join(ROOT, "data/towns-ch.csv"));
  await drop(page, "last.csv", Buffer.from("start,end\n0,1\n"));
  await says(view, "selected 1 of 1 ");
  await Promise.all([page.waitForEvent("requestfinished"), Object(await sample).continue()]);
  await page.waitForTimeout(300);
  assert.equal((await download(view)).name, "last-select.csv");
});

test("a stop while the file is read also ends the search that follows", async (t) => {
  const { page, view } = await open(t, "file");
  const readers = new Promise((resolve) => page.context().route("**/files_bg.wasm", resolve));
  await page.setInputFiles("input[type=file]", join(ROOT, "data/towns-ch.csv"));
  await view.getByRole("button", { name: "Stop" }).click();
  await Object(await readers).continue();
  await says(view, /Stopped after|stopped before/);
});

test("a stopped search keeps an answer that is slow to write", async (t) => {
  const { page, view } = await open(t, "file");
  const slow = `const { blob } = Response.prototype;
    Response.prototype.blob = function () {
      return new Promise((resolve) => setTimeout(resolve, 2500)).then(() => blob.call(this));
    };`;
  await page.context().route("**/worker.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `${await response.text()}\n${slow}` });
  });
  await page.setInputFiles("input[type=file]", join(ROOT, "data/towns-ch.csv"));
  await view.getByText("More settings").click();
  await view.getByRole("link", { name: "Download" }).waitFor();
  await view.getByLabel("--time-limit").fill("600");
  await page.keyboard.press("Enter");
  await says(view, /\d s, gap/);
  await view.getByRole("button", { name: "Stop" }).click();
  await says(view, /Stopped after|stopped before/);
  assert.equal((await download(view)).name, "towns-ch-select.csv");
});

test("a finger points at a dropped town on either map", async (t) => {
  const { page, view } = await open(t, "map", PHONE);
  await settled(view);
  for (const side of [".greedy", ".ours"]) {
    await view.locator(`${side} .sheet`).tap();
    // The focus moves after the finger has lifted.
    await page.waitForTimeout(300);
    assert.match(await view.locator(".finding").innerText(), /is blocked by/);
    assert.equal(await view.locator(".spotlight .tag").count(), 1);
  }
});

test("every view fits a phone", async (t) => {
  const { page } = await open(t, "file", PHONE);
  await page.getByRole("button", { name: "detections" }).tap();
  const drawn = {
    "Your file": "table",
    Map: ".label",
    "Scatter plot": ".label",
    Schedule: ".meeting",
  };
  for (const [name, selector] of Object.entries(drawn)) {
    await page.getByRole("link", { name }).tap();
    await page.locator(`section:not([hidden]) ${selector}`).first().waitFor();
    assert.equal(
      await page.evaluate(() => document.documentElement.scrollWidth),
      PHONE.viewport.width,
    );
  }
  await page.locator(".meeting rect").first().tap();
  await says(page.locator("main"), /clashes with \d/);
});
