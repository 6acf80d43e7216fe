// Figures as the page says them.

import { find } from "./dom.js";

/** @param {number} value */
export const number = (value) => value.toLocaleString("en", { maximumFractionDigits: 2 });

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Rounded up, so that an open gap never reads as closed.
 * @param {number} gap
 */
export const percent = (gap) => `${Math.ceil(gap * 1000) / 10}%`;

/** @param {{ optimal: boolean, gap: number }} result */
export const proved = ({ optimal, gap }) =>
  optimal ? "proved optimal" : `proved gap ${percent(gap)}`;

/**
 * @param {HTMLElement} figure
 * @param {string} headline
 * @param {string} detail
 */
export function caption(figure, headline, detail) {
  find(figure, "figcaption strong").textContent = headline;
  find(figure, "figcaption span").textContent = detail;
}
