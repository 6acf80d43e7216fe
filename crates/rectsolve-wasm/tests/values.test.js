// Values whose type says more than their digits: single precision, ids and corners.

import assert from "node:assert/strict";
import { test } from "node:test";
import { rectsolve, swissBoxes } from "./support/built.js";

const { color, select } = rectsolve;
await rectsolve.init();

const PAIR = [
  [0, 2],
  [1, 3],
];

test("single precision counts as it was typed", () => {
  // Each ends where the next starts, but in single precision 0.1 + 0.3 is more than 0.4.
  const [x, width] = [Float32Array.of(0.1, 0.4, 1.1), Float32Array.of(0.3, 0.7, 1)];
  const [y, height] = [
    [0, 0, 0],
    [1, 1, 1],
  ];
  const rows = y.map((_, at) => Float32Array.of(x[at] ?? 0, 0, width[at] ?? 0, 1));
  const xywh = ["x1", "y1", "x2", "y2"];
  for (const [touching, weight] of /** @type {const} */ ([
    ["allow", 3],
    ["conflict", 2],
  ])) {
    assert.equal(select({ x, y, width, height }, { touching }).weight, weight);
    assert.equal(select(rows, { xywh, touching }).weight, weight);
    assert.equal(
      select(Float32Array.from(rows.flatMap((it) => [...it])), { xywh, touching }).weight,
      weight,
    );
  }
});

test("tiers keep all their digits", () => {
  const tier = BigInt64Array.of(2n ** 60n + 1n, 2n ** 60n);
  assert.deepEqual(select(PAIR, { weight: [9, 1], tier }).chosen, [1]);
});

test("bytes are keys or well-known binary where an option names them, and else ignored", () => {
  const stays = [1, 2, 1].map((id) => ({ room: Buffer.alloc(16, id), start: 0, end: 1 }));
  assert.deepEqual([color(stays).numColors, color(stays, { by: "room" }).numColors], [3, 2]);
  const point = Buffer.from("0101000000000000000000f03f000000000000f03f", "hex");
  assert.equal(color([{ shape: point }, { shape: point }], { wkt: "shape" }).numColors, 2);
});

test("a box may be two corners, or four", () => {
  const quads = [0, 1.5, 3].map((x) => [
    [x, 0],
    [x + 2, 0],
    [x + 2, 1],
    [x, 1],
  ]);
  for (const boxes of [quads, quads.map((it) => it.filter((_, at) => at % 2 === 0))]) {
    assert.deepEqual(select(boxes).chosen, [0, 2]);
    assert.deepEqual(select(boxes.map((box) => ({ box, text: "word" }))).chosen, [0, 2]);
  }
});

test("slow arguments count toward the limit", () => {
  const { boxes, weights } = swissBoxes();
  const slow = {
    timeLimit: 0.3,
    get weights() {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
      return weights;
    },
  };
  assert.deepEqual(select(boxes, slow).chosen, select(boxes, { weights, timeLimit: 0 }).chosen);
});
