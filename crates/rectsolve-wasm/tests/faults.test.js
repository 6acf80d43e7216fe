import assert from "node:assert/strict";
import { test } from "node:test";
import { built, rectsolve, swissBoxes } from "./support/built.js";

/** Untyped, as a careless caller has them. */
const { select, color, label } = await built("index.js");
assert.throws(() => select([]), /await init\(\)/);
await rectsolve.init();

const BOXES = [
  [0, 0, 2, 1],
  [1, 0, 4, 1],
  [3, 0, 5, 1],
];
const POINT = { x: 0, y: 0, width: 20, height: 10 };
const RECORDS = BOXES.map(([x1, y1, x2, y2]) => ({ x1, y1, x2, y2, owner: {} }));

/** @type {[() => unknown, RegExp][]} */
const FAULTS = [
  [() => select(), /^boxes: expected an array/],
  [() => select("0,0,1,1"), /^boxes: expected an array/],
  [() => select([0, 0, 1, 1, 2]), /^boxes: row 1 has 1 numbers/],
  [
    () =>
      select([
        [0, 0, 1, 1],
        [0, 0, 1],
      ]),
    /^boxes: row 1 is not \[x1, y1, x2, y2\]/,
  ],
  [() => select([[0, 0, 1, 1], null]), /^boxes: row 1 is not/],
  [() => select([RECORDS[0], 7]), /^boxes: row 1 is not an object/],
  [
    () =>
      color([
        [0, 0, 1, 1],
        [0, Number.NaN, 1, 1],
      ]),
    /^boxes: row 1.*y1.*NaN/,
  ],
  [
    () =>
      color([
        [0, 0, 1, 1],
        [0, 0, null, 1],
      ]),
    /^boxes: row 1.*x2/,
  ],
  [
    () =>
      color([
        [0, 0, 1, 1],
        [5, 0, 1, 1],
      ]),
    /^boxes: row 1/,
  ],
  [() => color([{ start: new Date(0), end: new Date(Number.NaN) }]), /row 0.*Invalid Date/],
  [() => select({ x1: [0], y1: [0, 1] }), /column "y1" has 2 values/],
  [() => select([new Date(0), new Date(5)]), /^boxes: row 0 has no fields/],
  [() => select(BOXES, { obstacles: [{}] }), /^obstacles: row 0 has no fields/],
  [() => select(BOXES, [1, 2, 3]), /object of options/],
  [() => select(BOXES, new Map([["padding", 1]])), /object of options/],
  [() => select(BOXES, { weights: [1, 2] }), /^`weights` has 2 values, but there are 3 rows/],
  [() => select(BOXES, { weights: [1, 2, Number.POSITIVE_INFINITY] }), /row 2.*weights/],
  [() => select(BOXES, { weights: [1, 1, 1], weight: [1, 1, 1] }), /give one/],
  [() => select(BOXES, { group: [1, {}, 2] }), /^`group`: row 1 is not/],
  [() => select(RECORDS, { group: "Owner" }), /^`group`: row 0 is not/],
  [() => select(RECORDS, { by: ["x1", "page"] }), /page/],
  [() => select(RECORDS, { by: ["y1", "y2", "page"] }), /no column 'page'/],
  [() => select(BOXES, { timeLimit: -1 }), /^`timeLimit: .*at least 0/],
  [() => select(BOXES, { time_limit: 1 }), /spelled `timeLimit`/],
  [() => select(BOXES, { constructor: 1 }), /no option `constructor`/],
  [() => select(BOXES, { effort: "quick" }), /^`effort: .*fast, default, thorough/],
  [() => select(BOXES, { padding: {} }), /^`padding`: expected/],
  [() => select(BOXES, { require: [1, 1, 0] }), /row 0 and row 1 are both required/],
  [() => select(BOXES, { obstacles: [[0, 0, 1, "far"]] }), /^obstacles: row 0/],
  [() => select(BOXES, { prefer: [3] }), /^`prefer`: there is no row 3/],
  [() => select(BOXES, { prefer: select(BOXES).mask }), /^`prefer`: .*not a mask/],
  [() => select(BOXES, { onProgress: true }), /^`onProgress`/],
  [() => color(BOXES, { group: [1, 2, 3] }), /^color has no option `group`/],
  [() => label([POINT, { ...POINT, width: -1 }]), /^points: row 1.*negative/],
  [() => label([POINT, { ...POINT, width: Number.NaN }]), /^points: row 1 measures NaN by 10/],
  [() => label([POINT, { ...POINT, height: undefined }]), /^points: row 1 measures 20 by nothing/],
  [() => label([[0, 0]], { textSize: [[9], [Number.NaN]] }), /^points: row 0 measures/],
  [() => label([{ x: 1, y: 1, name: "A" }], { text: "name" }), /width/],
  [() => label([POINT], { frame: [0, 0, 0, 10] }), /^`frame: .*no area/],
  [() => label([POINT], { markerSize: [Number.POSITIVE_INFINITY] }), /row 0.*markerSize/],
  [() => label([POINT], { prefer: [null, null] }), /^`prefer` has 2 labels/],
  [() => label([POINT], { prefer: [{ position: "up" }] }), /^`prefer`: row 0/],
  [
    () => label([POINT], { zooms: [1, 2], frame: [0, 0, 9, 9] }),
    /`zooms` cannot be used with `frame`/,
  ],
  [
    () => label([POINT], { text: ["A"], font: new Uint8Array(9) }),
    /no option `font`.*width and height/,
  ],
];

test("bad input is an ordinary error that names its place, and the module still works", () => {
  for (const [call, message] of FAULTS) {
    assert.throws(call, { name: /^(Type)?Error$/, message }, `${call}`);
    assert.deepEqual(select(BOXES).chosen, [0, 2]);
  }
});

test("what the progress callback throws reaches the caller", () => {
  const [{ boxes, weights }, thrown] = [swissBoxes(), new RangeError("enough")];
  const onProgress = () => {
    throw thrown;
  };
  assert.throws(() => select(boxes, { weights, onProgress }), thrown);
  assert.deepEqual(select(BOXES).chosen, [0, 2]);
});

test("the progress callback may call the package", () => {
  const { boxes, weights } = swissBoxes();
  const alone = select(boxes, { weights });
  let calls = 0;
  const onProgress = () => {
    calls += 1;
    assert.deepEqual(select(BOXES).chosen, [0, 2]);
    assert.equal(label([POINT]).numLabels, 1);
    assert.throws(() => color([[0, Number.NaN]]), /row 0/);
  };
  assert.deepEqual(select(boxes, { weights, onProgress }).chosen, alone.chosen);
  assert.ok(calls > 0);
});

test("memory does not grow over repeated calls, good or bad", async () => {
  const { memory } = await (await built("generated/core.js")).default();
  const boxes = swissBoxes().boxes.subarray(0, 4 * 2000);
  const points = Array.from({ length: 2000 }, (_, at) => ({ ...POINT, x: 50 * at }));
  const spoiled = boxes.with(-1, Number.NaN);
  const sizeAfter = (/** @type {number} */ rounds) => {
    for (let round = 0; round < rounds; round++) {
      select(boxes, { effort: "fast", all: true, certificate: true });
      color(boxes, { effort: "fast" });
      label(points, { effort: "fast" });
      assert.throws(() => select(spoiled));
    }
    return memory.buffer.byteLength;
  };
  const settled = sizeAfter(10);
  // One column that leaked in each round would add 480 kB.
  assert.ok(sizeAfter(30) - settled <= 2 * 65536);
});

test("a trap costs one call", async () => {
  const { withModule } = await built("module.js");
  const trap = () => {
    throw new WebAssembly.RuntimeError("unreachable");
  };
  assert.throws(() => withModule(trap), { name: "Error", message: /out of memory/ });
  assert.deepEqual(select(BOXES).chosen, [0, 2]);
});
