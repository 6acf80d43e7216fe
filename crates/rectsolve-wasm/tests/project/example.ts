import { color, init, type Label, label, select } from "rectsolve";

await init();

const boxes = new Float64Array([0, 0, 2, 1, 1, 0, 4, 1, 3, 0, 5, 1]);
const best = select(boxes, { weights: [3, 4, 3], effort: "fast" });
export const figures: [number[], number, number, boolean] = [
  best.chosen,
  best.weight,
  best.upperBound,
  best.optimal,
];
export const layers: number = color([[0, 0, 2, 1]], { by: ["a"] }).numColors;

const points = [{ x: 40, y: 30, width: 50, height: 12, weight: 2, name: "Bern" }];
const placed = label(points, { frame: [0, 0, 800, 600], leaders: 60 });
export const labels: (Label | null)[] = label(points, { prefer: placed }).labels;

export function refused() {
  // @ts-expect-error: not an effort
  select(boxes, { effort: "quick" });
  // @ts-expect-error: not an option of color
  color(boxes, { atMost: 3 });
  // @ts-expect-error: a label may be null
  return placed.labels[0].x1;
}
