// The Swiss towns of the sample data, in Web Mercator on a world one unit wide.

import { sample } from "../parts/samples.js";
import { measured } from "../parts/text.js";

/** @typedef {import("../parts/label-sheet.js").Item & { x: number, y: number }} Town */

const VILLAGE = { above: 0, size: 11, boldness: 400, markerSize: 3.5, rank: 1 };
/** The largest type would lose its room to villages if it did not weigh more. */
const CITIES = [
  { above: 100_000, size: 15.5, boldness: 700, markerSize: 7, rank: 2 },
  { above: 40_000, size: 12.5, boldness: 600, markerSize: 5, rank: 1 },
];

/**
 * @param {number} longitude
 * @param {number} latitude
 */
export function projected(longitude, latitude) {
  const y = Math.asinh(Math.tan((latitude * Math.PI) / 180)) / (2 * Math.PI);
  return { x: 0.5 + longitude / 360, y: 0.5 - y };
}

/** @returns {Promise<Town[]>} */
export async function loadTowns() {
  const table = await (await sample("towns-ch-points.csv")).text();
  const rows = table.matchAll(/^\d+,"?(.+?)"?,([\d.]+),([\d.]+),(\d+),(\d+)\r?$/gm);
  return Array.from(rows, ([, name = "", ...numbers]) => {
    const [longitude = 0, latitude = 0, population = 0, weight = 0] = numbers.map(Number);
    const { size, boldness, markerSize, rank } =
      CITIES.find((it) => population > it.above) ?? VILLAGE;
    const point = projected(longitude, latitude);
    return {
      ...measured(name, size, boldness),
      ...point,
      weight: rank * weight,
      markerSize,
      kind: "town",
    };
  });
}
