// One way to point at an item with a mouse, a finger or the keyboard.

/** @type {Record<string, number>} */
const STEPS = { n: 1, p: -1 };

/**
 * @template T
 * @param {HTMLElement} sheet
 * @param {object} items
 * @param {() => T[]} items.all In the order in which the keys step through them.
 * @param {(x: number, y: number, reach: number) => T | undefined} items.near
 * @param {(item: T | undefined) => void} items.show
 */
export function onPointing(sheet, { all, near, show }) {
  /** @type {T | undefined} */
  let current;
  /** @param {T} [item] */
  const pointAt = (item) => {
    current = item;
    show(item);
  };
  /** @param {PointerEvent} event */
  const follow = ({ clientX, clientY, pointerType, buttons }) => {
    const { left, top } = sheet.getBoundingClientRect();
    if (buttons === 0)
      pointAt(near(clientX - left, clientY - top, pointerType === "touch" ? 24 : 10));
  };
  sheet.tabIndex = 0;
  sheet.addEventListener("pointermove", follow);
  sheet.addEventListener("pointerup", (event) => {
    // A tap moves the focus only later, and the sheet that loses it would then erase the finding.
    if (event.pointerType !== "mouse") sheet.focus({ preventScroll: true });
    follow(event);
  });
  // A finger leaves as soon as it has pointed.
  sheet.addEventListener("pointerleave", (event) => event.pointerType === "touch" || pointAt());
  sheet.addEventListener("blur", () => pointAt());
  sheet.addEventListener("keydown", (event) => {
    if (event.key === "Escape") pointAt();
    const step = STEPS[event.key.toLowerCase()];
    if (!step || event.ctrlKey || event.metaKey || event.altKey) return;
    const items = all();
    const at = current === undefined ? -1 : items.indexOf(current);
    pointAt(items.at((Math.max(at, step > 0 ? -1 : 0) + step) % items.length));
  });
}

/**
 * The line under a figure that says what is pointed at, or else how to point.
 * @param {HTMLElement} line
 * @param {string} hint
 */
export function findings(line, hint) {
  /** @param {string} [text] */
  const say = (text) => {
    if (line.textContent !== (text ?? hint)) line.textContent = text ?? hint;
    line.classList.toggle("found", text !== undefined);
  };
  say();
  return say;
}
