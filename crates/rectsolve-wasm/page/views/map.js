// Greedy beside rectsolve, on one map that pans and zooms.

import { Camera } from "../parts/camera.js";
import { find, onResize, svg } from "../parts/dom.js";
import { fatesOf, LabelSheet, NO_FATES } from "../parts/label-sheet.js";
import { Labeler } from "../parts/labeler.js";
import { findings } from "../parts/pointing.js";
import { caption, counted, number, proved } from "../parts/words.js";
import { Status } from "../solver/status.js";
import { loadTowns, projected } from "./towns.js";

/** @typedef {import("../parts/label-sheet.js").Item} Item */

/** All of Switzerland, in this many pixels. A narrower map shows its middle. */
const HOME = { ...projected(8.2, 46.83), zoom: 7.45, width: 600 };
/** The width of the pale disk under each town, in world units: together they sketch the land. */
const LAND = 0.00085;

/** @param {HTMLElement} section */
export async function startMap(section) {
  const towns = await loadTowns().catch((/** @type {Error} */ error) => error);
  if (!(towns instanceof Error)) return showMap(section, towns);
  const line = find(section, ".status");
  const act = () => {
    line.replaceChildren();
    line.classList.remove("failed");
    startMap(section);
  };
  new Status(line, { text: "Try again", act }, () => {}).fail(towns.message);
}

/**
 * @param {HTMLElement} section
 * @param {import("./towns.js").Town[]} towns
 */
function showMap(section, towns) {
  const say = findings(
    find(section, ".finding"),
    "Point at a gray dot to see what blocks its name.",
  );
  /** @param {string} selector */
  const side = (selector) => {
    const [figure, element] = [find(section, selector), find(section, `${selector} .sheet`)];
    return { figure, element, sheet: new LabelSheet(element, say) };
  };
  const [greedy, ours] = [side(".greedy"), side(".ours")];

  const draw = () => {
    const { scene, answer, isStale } = labeler;
    const items = answer?.scene.marks.map(({ item }) => item) ?? [];
    const greedyFates = answer?.labeling.greedy ? fatesOf(items, answer.labeling.greedy) : NO_FATES;
    const isGained = (/** @type {Item} */ town) => !greedyFates.get(town)?.label;
    greedy.sheet.draw(scene.marks, greedyFates);
    ours.sheet.draw(scene.marks, answer?.fates ?? NO_FATES, isGained);
    if (!answer) {
      for (const { figure } of [greedy, ours]) caption(figure, "", "no answer yet");
      return;
    }
    const { labeling, isHeld } = answer;
    const taken = items.filter((town) => !isGained(town));
    const weight = taken.reduce((sum, town) => sum + town.weight, 0);
    const gain = weight && Math.round(100 * (labeling.weight / weight - 1));
    const more = gain ? ` (${gain > 0 ? "+" : "−"}${Math.abs(gain)}%)` : "";
    // Under costs for moving, the bound says nothing of the weight alone.
    const verdict = isHeld ? "names held still" : proved(labeling);
    const detail = `weight ${number(labeling.weight)}${more}${isStale ? "" : `, ${verdict}`}`;
    caption(greedy.figure, counted(taken.length, "name"), `weight ${number(weight)}`);
    caption(ours.figure, counted(labeling.numLabels, "name"), detail);
  };
  const labeler = new Labeler(section, draw, true);

  const update = () => {
    if (section.hidden) return;
    const { clientWidth: width, clientHeight: height } = ours.element;
    /** @param {{ x: number, y: number }} point */
    const onScreen = ({ x, y }) => ({
      x: (x - camera.x) * camera.scale + width / 2,
      y: (y - camera.y) * camera.scale + height / 2,
    });
    const all = towns.map((item) => ({ item, ...onScreen(item) }));
    /** @param {number} margin */
    const within = (margin) =>
      all.filter(({ x, y }) => Math.min(x, y, width - x, height - y) >= -margin);
    const land = within(LAND * camera.scale).map(({ x, y }) => `M${x} ${y}h0`);
    for (const { sheet } of [greedy, ours]) {
      sheet.ground.replaceChildren(
        svg("path", { class: "land", d: land.join(""), "stroke-width": LAND * camera.scale }),
        svg("path", { class: "grid", d: graticule(onScreen, width, height) }),
      );
    }
    const options = { frame: [2, 2, width - 2, height - 2], padding: 0.5, besideGreedy: true };
    labeler.place({ marks: within(0), options, layout: `${[camera.zoom, width, height, homes]}` });
  };

  let frame = 0;
  /** Each way home starts the search anew. */
  let homes = 0;
  const camera = new Camera(() => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(update);
  });
  const goHome = () => {
    homes += 1;
    const zoom = HOME.zoom + Math.max(0, Math.log2(ours.element.clientWidth / HOME.width));
    camera.moveTo({ x: HOME.x, y: HOME.y, zoom });
  };
  for (const { element } of [greedy, ours]) camera.steerFrom(element);
  for (const button of section.querySelectorAll("button")) {
    const levels = Number(button.dataset.zoom);
    if (levels) button.addEventListener("click", () => camera.zoomBy(levels));
  }
  find(section, ".home").addEventListener("click", goHome);
  onResize(ours.element, () => (frame === 0 ? goHome() : camera.pan(0, 0)));
}

/**
 * A line at each whole degree around Switzerland.
 * @param {(point: { x: number, y: number }) => { x: number, y: number }} onScreen
 * @param {number} width
 * @param {number} height
 */
function graticule(onScreen, width, height) {
  const lines = Array.from({ length: 30 }, (_, step) => {
    const { x, y } = onScreen(projected(step - 7, step + 32));
    return `M${x} 0V${height}M0 ${y}H${width}`;
  });
  return lines.join("");
}
