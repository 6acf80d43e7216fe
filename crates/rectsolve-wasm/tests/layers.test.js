// Rooms, lanes and replans: the options reach the job, and its new columns come back.

import assert from "node:assert/strict";
import { test } from "node:test";
import { rectsolve } from "./support/built.js";

const { color, label, select } = rectsolve;
await rectsolve.init();

const STAYS = [
  { guest: "a", start: 0, end: 4, weight: 5 },
  { guest: "b", start: 1, end: 5, weight: 1 },
  { guest: "c", start: 2, end: 7, weight: 4 },
  { guest: "d", start: 6, end: 9, weight: 3 },
];

test("layers are a number, a name or an array, and a pin may be the answer's column", () => {
  const stays = STAYS.map((it, at) => ({ ...it, rooms: 2, layer: at ? null : 1 }));
  for (const layers of [2, "rooms", [2, 2, 2, 2]]) {
    assert.deepEqual(select(stays, { layers }).layers, [0, -1, 1, 0]);
  }
  assert.deepEqual(select(stays, { layers: 2, pin: "layer", all: true }).layers, [1, -1, 0, 1]);
  assert.throws(() => select(STAYS, { layers: 2, pin: [2, null, null, null] }), /row 0/);
});

test("a replan finds its rows after others have come and gone", () => {
  const later = [...STAYS.slice(1).reverse(), { guest: "e", start: 0, end: 1, weight: 2 }];
  const pin = [0, 2, 1, 2];
  for (const id of [undefined, "guest"]) {
    const rows = STAYS.map((it, at) => ({ ...it, layer: pin[at], color: pin[at] }));
    for (const prefer of [select(STAYS, { layers: 3, pin }), rows]) {
      const { layers, moved } = select(later, { layers: 3, prefer, id });
      assert.deepEqual([layers?.slice(0, 3), moved], [[2, 1, 2], 0]);
    }
    for (const prefer of [color(STAYS, { pin }), rows]) {
      const { colors, moved } = color(later, { prefer, id });
      assert.deepEqual([colors.slice(0, 3), moved], [[2, 1, 2], 0]);
    }
  }
  assert.deepEqual(color(STAYS, { prefer: structuredClone(color(STAYS, { pin })) }).colors, pin);
});

test("a move has its cost", () => {
  const prefer = select(STAYS.slice(0, 1), { layers: 1 });
  const options = { layers: 1, weight: [5, 8], prefer, id: "guest" };
  for (const [moveCost, figures] of /** @type {const} */ ([
    [1, [8, 7, 1]],
    ["40%", [8, 6, 1]],
    [4, [5, 5, 0]],
  ])) {
    const { weight, value, moved } = select(STAYS.slice(0, 2), { ...options, moveCost });
    assert.deepEqual([weight, value, moved], figures);
  }
});

test("a label is known by its id", () => {
  const [a, b] = [0, 500].map((x) => ({ id: x, x, y: 0, width: 30, height: 10 }));
  const prefer = label([a ?? {}, b ?? {}], { frame: [-1, -50, 501, 50] });
  const { labels, moved } = label(
    [
      { ...b, y: 9 },
      { ...a, y: 9 },
    ],
    { prefer, id: "id" },
  );
  const positions = (/** @type {typeof labels} */ all) => all.map((it) => it?.position);
  assert.deepEqual([positions(labels), moved], [positions(prefer.labels).reverse(), 0]);
});

test("groups that are required, and obstacles in one part", () => {
  const by = [["n", "n", "s", "s"]];
  assert.deepEqual(
    select(STAYS, { by, group: "guest", requireGroup: [0, 1, 0, 0] }).chosen,
    [1, 2],
  );
  const obstacles = [{ start: 3, end: 4, wing: "s" }];
  for (const obstaclesBy of ["wing", [["s"]]]) {
    assert.deepEqual(select(STAYS, { by, obstacles, obstaclesBy }).chosen, [0, 3]);
  }
});

test("lanes for projects, painters and calendars", () => {
  assert.equal(color(STAYS, { together: ["p", "p", null, null] }).numColors, 2);
  assert.deepEqual(color(STAYS, { keepOrder: true }).colors, [0, 1, 2, 3]);
  const { numColumns, spans } = color([...STAYS, { start: 20, end: 21 }], { spans: true });
  assert.deepEqual(numColumns, [3, 3, 3, 3, 1]);
  assert.deepEqual(spans, [1, 1, 1, 2, 1]);
});

test("four ways to read a row", () => {
  assert.equal(color({ start: [0, 5], end: [null, 6] }, { emptyEnd: "open" }).numColors, 2);
  assert.equal(color({ start: [0, 5], end: [0, 5] }, { minLength: 6 }).numColors, 2);
  assert.equal(color({ start: [3, 1], end: [0, 2] }, { eitherOrder: true }).numColors, 2);
  assert.equal(select({ start: [0, 1, 3], end: [9, 2, 4] }, { weightBySize: true }).weight, 9);
});
