// A volcano plot of made-up genes, labeled with leaders.

import { find, onResize, sliders, svg } from "../parts/dom.js";
import { LabelSheet, NO_FATES } from "../parts/label-sheet.js";
import { Labeler } from "../parts/labeler.js";
import { findings } from "../parts/pointing.js";
import { seeded } from "../parts/random.js";
import { measured } from "../parts/text.js";
import { caption, proved } from "../parts/words.js";

const GENES = 450;
/** A plot of fewer pixels than this starts with fewer names. */
const NARROW = 700;
const [MOST_CHANGE, MOST_SIGNIFICANCE] = [4, 16];
const MARGIN = { left: 50, right: 16, top: 14, bottom: 46 };

/** @param {number} seed */
function makeGenes(seed) {
  const { normal, uniform, pick } = seeded(seed);
  const genes = [];
  while (genes.length < GENES) {
    const change = 1.25 * normal();
    const significance = Math.abs(change) ** 1.3 * 2.6 * Math.exp(0.4 * normal()) + uniform() / 2;
    const letters = Array.from({ length: pick([3, 3, 4]) }, () => pick("ABCDFGHKLMNPRSTX"));
    const name = `${letters.join("")}${pick([1, 1, 2, 2, 3, 4, 5, 7, 9, 11, 12])}`;
    if (Math.abs(change) < MOST_CHANGE - 0.3 && significance < MOST_SIGNIFICANCE - 0.5) {
      const weight = Math.ceil(10 * significance);
      const shared = { change, significance, weight, markerSize: 5 };
      const named = { ...shared, ...measured(name, 11), kind: change > 0 ? "warm" : "cool" };
      genes.push({ named, bare: { ...shared, ...measured("", 0), kind: "bare" } });
    }
  }
  return genes.sort((a, b) => b.named.significance - a.named.significance);
}

/** @param {HTMLElement} section */
export function startScatter(section) {
  const element = find(section, ".sheet");
  const hint = "Point at a pale colored dot to see what blocks its name.";
  const sheet = new LabelSheet(element, findings(find(section, ".finding"), hint));
  let seed = 1;
  let genes = makeGenes(seed);

  const draw = () => {
    const { scene, answer, isStale } = labeler;
    sheet.draw(scene.marks, answer?.fates ?? NO_FATES);
    if (!answer) return caption(find(section, "figure"), "", "no answer yet");
    const { labeling, fates } = answer;
    const leaders = labeling.labels.filter((label) => typeof label?.leaderX === "number").length;
    const detail = isStale ? "placing…" : `${leaders} with leaders, ${proved(labeling)}`;
    caption(find(section, "figure"), `${labeling.numLabels} of ${fates.size}`, detail);
  };
  const labeler = new Labeler(section, draw, false);

  const update = () => {
    if (section.hidden) return;
    const [left, right] = [MARGIN.left, element.clientWidth - MARGIN.right];
    const [top, bottom] = [MARGIN.top, element.clientHeight - MARGIN.bottom];
    /** @param {number} change */
    const x = (change) => left + ((right - left) * (change + MOST_CHANGE)) / (2 * MOST_CHANGE);
    /** @param {number} significance */
    const y = (significance) => bottom - ((bottom - top) * significance) / MOST_SIGNIFICANCE;
    const marks = genes.map(({ named, bare }, rank) => {
      const item = rank < slider("names") ? named : bare;
      return { item, x: x(item.change), y: y(item.significance) };
    });
    sheet.ground.replaceChildren(...axes(x, y));
    const frame = [left, top, right, bottom];
    const leaders = slider("leaders");
    const layout = `${[seed, slider("names"), leaders, frame]}`;
    labeler.place({ marks, options: { frame, markers: "all", positions: 8, leaders }, layout });
  };

  if (element.clientWidth < NARROW) find(section, "[name=names]").setAttribute("value", "50");
  const slider = sliders(section, update);
  find(section, ".shuffle").addEventListener("click", () => {
    genes = makeGenes(++seed);
    update();
  });
  onResize(element, update);
}

/**
 * @param {(change: number) => number} x
 * @param {(significance: number) => number} y
 */
function axes(x, y) {
  const [left, right, top, bottom] = [x(-MOST_CHANGE), x(MOST_CHANGE), y(MOST_SIGNIFICANCE), y(0)];
  /** @type {(text: string, x: number, y: number, turn?: number) => SVGElement} */
  const tick = (text, x, y, turn = 0) => {
    const transform = `translate(${x} ${y}) rotate(${turn})`;
    return svg("text", { class: "tick", "text-anchor": "middle", transform }, text);
  };
  return [
    svg("path", {
      class: "grid",
      d: `M${left} ${top}V${bottom}H${right}M${x(0)} ${top}V${bottom}`,
    }),
    ...[-4, -2, 0, 2, 4].map((at) => tick(`${at}`.replace("-", "−"), x(at), bottom + 13)),
    ...[0, 4, 8, 12, 16].map((at) => tick(`${at}`, left - 13, y(at))),
    tick("Change in expression, log₂", x(0), bottom + 32),
    tick("Significance, −log₁₀ p", 15, (top + bottom) / 2, -90),
  ];
}
