import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { seeded } from "../page/parts/random.js";
import { command, ROOT, rectsolve, scratch, swissBoxes } from "./support/built.js";
import { assertApart, overlap } from "./support/geometry.js";

const { init, select, color } = rectsolve;
await init();
const folder = scratch();

/** The middle one overlaps both others. */
const ROW = [
  [0, 0, 2, 1],
  [1, 0, 4, 1],
  [3, 0, 5, 1],
];

test("every form of input gives the same answer", () => {
  const records = ROW.map(([x1, y1, x2, y2]) => ({ x1, y1, x2, y2, extra: { any: "thing" } }));
  const ring = (/** @type {number[]} */ [a, b, c, d]) => [
    [a, b],
    [c, b],
    [c, d],
    [a, b],
  ];
  const geometries = ROW.map((box) => ({ type: "Polygon", coordinates: [ring(box)] }));
  const features = geometries.map((geometry) => ({ type: "Feature", properties: {}, geometry }));
  const day = (/** @type {number} */ number) => new Date(2030, 0, number);
  /** @type {import("../package/types/input.js").Boxes[]} */
  const inputs = [
    ROW,
    ROW.flat(),
    Float64Array.from(ROW.flat()),
    Int32Array.from([9, ...ROW.flat()]).subarray(1),
    records,
    { x: [0, 1, 3], y: new Float32Array(3), width: [2n, 3n, 2n], height: ["1", "1", "1"] },
    { type: "FeatureCollection", features },
    ROW.map(([start = 0, , end = 0]) => [start, end]),
    ROW.map(([start = 0, , end = 0]) => ({ start: day(start), end: day(end) })),
    runInNewContext("[[0, 2], [1, 4], [3, 5]].map((row) => row.map((it) => new Date(it)))"),
  ];
  for (const boxes of inputs) {
    const { chosen, mask, weight, upperBound, optimal, warnings } = select(boxes, {
      weights: [3, 4, 3],
    });
    const found = [chosen, [...mask], weight, upperBound, optimal, warnings];
    assert.deepEqual(found, [[0, 2], [1, 0, 1], 6, 6, true, []]);
    assert.equal(color(boxes).numColors, 2);
  }
});

test("the getters of a class are fields, and one that throws matters only if it is used", () => {
  class Box {
    /** @param {number[]} corners */
    constructor([x1, y1, x2, y2]) {
      this.x1 = x1;
      Object.assign(this, { y1, x2, y2 });
    }
    get weight() {
      return this.x1 === 1 ? 9 : 1;
    }
    get owner() {
      throw new Error("not loaded");
    }
  }
  class Crate extends Box {
    _weight = {};
  }
  const boxes = ROW.map((corners) => new Crate(corners));
  assert.deepEqual(select(boxes).chosen, [1]);
  assert.deepEqual(select(boxes, { weight: "weight" }).chosen, [1]);
  assert.throws(() => select(boxes, { group: "owner" }), /`group`: row 0/);
  assert.deepEqual(select(ROW, Object.create({ weights: [1, 5, 1] })).chosen, [1]);
});

test("a feature's box is its geometry's, unless an option names properties", () => {
  const features = [0.5, 4.5].map((x) => ({
    type: "Feature",
    properties: { x: 90, y: 90, width: 1, height: 1 },
    geometry: { type: "Point", coordinates: [x, 0.5] },
  }));
  assert.deepEqual([select(features).weight, color(features).numColors], [2, 1]);
  assert.equal(select(features, { xywh: ["x", "y", "width", "height"] }).weight, 1);
  assert.deepEqual(select(ROW, { obstacles: features }).chosen, [1]);
  assert.deepEqual(select(ROW, { obstacles: features[0] }).mask[0], 0);
});

test("no boxes have an empty answer", () => {
  assert.deepEqual(select([]).chosen, []);
  assert.deepEqual(select([], { by: ["image", "class"] }).chosen, []);
  assert.deepEqual(select(new Float64Array(), { weights: [], group: [] }).chosen, []);
  assert.deepEqual(color({ x1: [], y1: [], x2: [], y2: [] }).colors, []);
});

test("options reach the job", () => {
  /** @type {[import("../package/types/options.js").SelectOptions, number[]][]} */
  const cases = [
    [{ weight: [1, 5, 1] }, [1]],
    [{ weights: [3, 1, 2], group: ["a", null, "a"] }, [0]],
    [{ by: ["p", "q", "p"] }, [0, 1, 2]],
    [
      {
        by: [
          [1, 1, 1],
          [1, 2, 1],
        ],
      },
      [0, 1, 2],
    ],
    [{ require: [false, true, false] }, [1]],
    [{ tier: [2, 1, 2] }, [1]],
    [{ weights: [1, 1, 2], atMost: 1 }, [2]],
    [{ weights: [2, 1, 1], padding: 0.5 }, [0]],
    [
      { padding: 0.5, touching: "allow", seed: 2n ** 60n, timeLimit: undefined, threads: 4 },
      [0, 2],
    ],
    [{ obstacles: [[0, 0, 1.5, 1]] }, [2]],
    [{ weights: [1, 2, 1], prefer: [1] }, [1]],
    [{ weights: [1, 2, 1], prefer: select(ROW) }, [0, 2]],
  ];
  for (const [options, chosen] of cases) assert.deepEqual(select(ROW, options).chosen, chosen);
});

test("an option names a column, or brings one that wins over it", () => {
  const rows = ROW.map(([a, b, c, d], at) => ({
    a,
    b,
    c,
    d,
    weight: at % 2 ? 9 : 1,
    page: at,
    kind: 0,
  }));
  const box = ["a", "b", "c", "d"];
  assert.deepEqual(select(rows, { box }).chosen, [1]);
  assert.deepEqual(select(rows, { box, weight: [1, 1, 1] }).chosen, [0, 2]);
  assert.deepEqual(select(rows, { box, by: ["page", "kind"] }).chosen, [0, 1, 2]);
  assert.deepEqual(select(rows, { box, by: ["p", "q", "r"] }).chosen, [0, 1, 2]);
  assert.deepEqual(select(rows, { box, by: ["a", "a", "a"] }).chosen, [1]);
  assert.deepEqual(select(rows, { box, by: [["a", "b", "r"]] }).chosen, [0, 1, 2]);
  assert.deepEqual(select(rows, { interval: ["a", [0.5, 2, 4]] }).chosen, [0, 1, 2]);
});

test("rows keep their numbers past a skipped one", () => {
  const boxes = [[0, 0, Number.NaN, 1], ...ROW];
  const best = select(boxes, { skipInvalid: true, all: true, prefer: [0, 1] });
  assert.deepEqual([best.chosen, best.skipped], [[1, 3], 1]);
  assert.match(`${best.blockedBy}`, /^skipped,,[13],$/);
  assert.match(best.warnings.join(), /row 0/);
  assert.equal(color(boxes, { skipInvalid: true }).colors[0], -1);
});

test("small random inputs are solved as well as by trying every subset", () => {
  const { uniform } = seeded(1);
  for (let round = 0; round < 40; round++) {
    const boxes = Array.from({ length: 9 }, () => {
      const [x1, y1, weight] = [uniform() * 6, uniform() * 6, Math.ceil(uniform() * 9)];
      return { x1, y1, x2: x1 + uniform() * 4, y2: y1 + uniform() * 4, weight };
    });
    /** @type {(rest: typeof boxes) => number} */
    const optimum = ([first, ...rest]) =>
      first
        ? Math.max(optimum(rest), first.weight + optimum(rest.filter((it) => !overlap(it, first))))
        : 0;
    const best = select(boxes);
    assert.equal(best.weight, optimum(boxes));
    assertApart(boxes.filter((_, row) => best.mask[row]));
    const { colors } = color(boxes);
    for (const layer of colors) assertApart(boxes.filter((_, row) => colors[row] === layer));
  }
});

test("it chooses the command's boxes, with a certificate that the command accepts", () => {
  const [{ lines, boxes, weights }, path] = [swissBoxes(), join(ROOT, "data/towns-ch.csv")];
  const best = select(boxes, { weights, effort: "fast", certificate: true });
  const { stdout } = command(folder, "select", path, "--effort=fast", "--certificate=own.json");
  const rows = best.chosen.map((row) => lines[row]);
  assert.deepEqual(rows, stdout.trim().split("\n").slice(1));

  writeFileSync(join(folder, "answer.csv"), stdout);
  writeFileSync(join(folder, "proof.json"), best.certificate ?? "");
  const checked = command(folder, "check", path, "answer.csv", "--certificate=proof.json");
  assert.equal(checked.status, 0, checked.stderr);
});

test("progress can stop a search, which keeps its answer", () => {
  const { boxes, weights } = swissBoxes();
  const best = select(boxes, { weights, timeLimit: 600, onProgress: ({ value }) => value === 0 });
  assert.equal(best.stop, "cancelled");
  assert.ok(best.weight > 0 && best.weight <= best.upperBound);
});

test("text stays text in a picture", () => {
  const { svg = "" } = color([{ x: 0, y: 0, w: 90, h: 9, name: "<b>&" }], { svg: true });
  assert.ok(svg.includes("&lt;b&gt;&amp;") && !svg.includes("<b>"), svg);
});
