// Measures text as the page will draw it.

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
const FAMILY = getComputedStyle(document.body).fontFamily;
const LINE_HEIGHT = 1.15;
/** Widths at small sizes may be rounded to the screen's pixels, and SVG text is not. */
const MEASURING_SIZE = 100;

/**
 * @param {string} text
 * @param {number} fontSize
 * @param {number} fontWeight
 */
export function measured(text, fontSize, fontWeight = 400) {
  const font = `${fontWeight} ${MEASURING_SIZE}px ${FAMILY}`;
  ruler.font = font;
  const width = (ruler.measureText(text).width * fontSize) / MEASURING_SIZE;
  return { text, fontSize, fontWeight, width, height: fontSize * LINE_HEIGHT };
}
