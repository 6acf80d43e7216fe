// Plain geometry to judge answers by.

import assert from "node:assert/strict";

/** @typedef {{ x1: number, y1: number, x2: number, y2: number }} Box */

/** @type {(a: Box, b: Box) => boolean} */
export const overlap = (a, b) => a.x1 < b.x2 && b.x1 < a.x2 && a.y1 < b.y2 && b.y1 < a.y2;

/** @param {Box[]} boxes */
export function assertApart(boxes) {
  for (const [at, box] of boxes.entries()) {
    const other = boxes.slice(0, at).find((it) => overlap(it, box));
    assert.equal(other, undefined, `it overlaps ${JSON.stringify(box)}`);
  }
}
