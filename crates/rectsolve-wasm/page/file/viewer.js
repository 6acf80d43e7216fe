// A picture that can be zoomed, scrolled and saved.

import { html } from "../parts/dom.js";

const ZOOM_STEP = 1.5;
const [LEAST_SCALE, MOST_SCALE] = [0.05, 8];
/** In a picture that is shrunk further, the words cannot be read. */
const LEAST_LEGIBLE = 0.75;

/**
 * @param {string} address
 * @param {string} description
 * @param {string} name To save it by.
 */
export function viewer(address, description, name) {
  // As an image, it could run no script even if it held one.
  const image = html("img", { src: address, alt: description });
  const attributes = { class: "viewer", tabindex: 0, role: "region", "aria-label": "Picture" };
  const frame = html("div", attributes, image);
  let scale = 1;

  /** @param {number} wanted The middle of the frame stays where it is. */
  const zoomTo = (wanted) => {
    const [old, { clientWidth, clientHeight, scrollLeft, scrollTop }] = [scale, frame];
    scale = Math.max(LEAST_SCALE, Math.min(wanted, MOST_SCALE));
    image.style.width = `${Math.floor(image.naturalWidth * scale)}px`;
    /** @type {(offset: number, side: number) => number} */
    const moved = (offset, side) => ((offset + side / 2) * scale) / old - side / 2;
    frame.scrollTo(moved(scrollLeft, clientWidth), moved(scrollTop, clientHeight));
  };
  const fitting = () => frame.clientWidth / image.naturalWidth;
  image.addEventListener("load", () => {
    zoomTo(Math.max(LEAST_LEGIBLE, Math.min(fitting(), 1)));
    frame.scrollTo(0, 0);
  });

  /** @type {(text: string, title: string, wanted: () => number) => HTMLElement} */
  const button = (text, title, wanted) => {
    const element = html("button", { type: "button", "aria-label": title }, text);
    element.addEventListener("click", () => zoomTo(wanted()));
    return element;
  };
  const tools = [
    button("−", "Zoom out", () => scale / ZOOM_STEP),
    button("+", "Zoom in", () => scale * ZOOM_STEP),
    button("Fit", "Fit the width", fitting),
    html("a", { class: "button", href: address, download: name }, "Save the picture"),
  ];
  return [html("div", { class: "tools" }, ...tools), frame];
}
