// Plans, and the labels' positions that have no marker.

import assert from "node:assert/strict";
import { test } from "node:test";
import { rectsolve } from "./support/built.js";

const { label, plan } = rectsolve;
await rectsolve.init();

const JOBS = [
  { job: "a", release: 0, deadline: 9, length: 4, weight: 5 },
  { job: "b", release: 0, deadline: 3, length: 2, weight: 4 },
  { job: "c", release: 1, deadline: 6, length: 3, weight: 3 },
  { job: "d", release: 0, deadline: 2, length: 2, weight: 1 },
];

test("a plan gives each placement, and each other row its reason", () => {
  const best = plan(JOBS, { all: true });
  assert.deepEqual(best.placements, [
    { row: 0, start: 5, end: 9 },
    { row: 1, start: 0, end: 2 },
    { row: 2, start: 2, end: 5 },
  ]);
  assert.deepEqual([best.value, best.upperBound, best.optimal], [12, 12, true]);
  assert.deepEqual(best.blockedBy, [null, null, null, 1]);
  assert.throws(() => plan(JOBS, { require: [0, 1, 0, 1] }), /windows: row 1 and row 3 /);
});

test("dates come back as dates, and a replan keeps them", () => {
  const at = (hour) => new Date(Date.UTC(2030, 0, 1, hour));
  const jobs = JOBS.map((it) => ({ ...it, release: at(it.release), deadline: at(it.deadline) }));
  const best = plan(jobs, { unit: "hours" });
  assert.deepEqual(best.placements[0], { row: 0, start: at(5), end: at(9) });
  const later = plan(jobs.slice(0, 2), { unit: "hours", prefer: best, id: "job" });
  assert.deepEqual([later.moved, later.placements[0].start], [0, at(5)]);
});

test("copies of a piece each have a placement, which a replan keeps", () => {
  const pieces = [{ x1: 0, y1: 0, x2: 4, y2: 4, wide: 2, high: 2, n: 9 }];
  const rules = { length: "wide", height: "high", copies: "n" };
  const best = plan(pieces, rules);
  assert.equal(new Set(best.placements.map((it) => `${it.x1},${it.y1}`)).size, 4);
  assert.equal(plan(pieces, { ...rules, prefer: best }).moved, 0);
});

test("a name stands inside its area, on its point, or in a stack", () => {
  const ring = [
    [0, 0],
    [100, 0],
    [100, 40],
    [0, 40],
    [0, 0],
  ];
  const area = { geometry: { type: "Polygon", coordinates: [ring] }, width: 60, height: 12 };
  const [inside] = label([area], { positions: ["inside"] }).labels;
  assert.ok(inside.position === "inside" && inside.x1 >= 0 && inside.x2 <= 100);
  const ends = [3, 1, 2].map((y) => ({ x: 50, y, width: 30, height: 10 }));
  assert.equal(label(ends.slice(0, 1), { positions: ["center"] }).labels[0].x1, 35);
  const tops = label(ends, { stack: "right" }).labels.map((it) => it.y1);
  assert.ok(tops[1] < tops[2] && tops[2] < tops[0]);
});
