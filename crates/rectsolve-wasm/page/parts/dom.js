// Builds elements. Strings become text nodes, so nothing from a file is ever markup.

/** @typedef {Record<string, string | number | undefined>} Attributes */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function filled(element, attributes, children = []) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, `${value}`);
  }
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * An element that index.html is known to have.
 * @param {ParentNode} parent
 * @param {string} selector
 */
export function find(parent, selector) {
  const element = parent.querySelector(selector);
  if (!(element instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * Calls `changed` soon, and whenever an element is resized, shown or hidden.
 * @param {HTMLElement} element
 * @param {() => void} changed
 */
export function onResize(element, changed) {
  new ResizeObserver(() => requestAnimationFrame(changed)).observe(element);
}

/**
 * Keeps each slider's number beside it, and returns a way to read them. Their form must turn
 * `autocomplete` off, or going back in history would move them with no event.
 * @param {HTMLElement} section
 * @param {() => void} changed
 * @returns {(name: string) => number}
 */
export function sliders(section, changed) {
  const inputs = [...section.querySelectorAll("input")];
  const showNumbers = () => {
    for (const { value, max, dataset, previousElementSibling } of inputs) {
      previousElementSibling?.replaceChildren((value === max && dataset.atMost) || value);
    }
  };
  showNumbers();
  section.addEventListener("input", showNumbers);
  section.addEventListener("input", changed);
  return (name) => Number(inputs.find((input) => input.name === name)?.value);
}
