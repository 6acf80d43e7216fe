// Pans and zooms a map by mouse, fingers or keys. Several sheets may share one camera.

const [LEAST_ZOOM, MOST_ZOOM] = [5, 13];
const PIXELS_PER_KEY = 60;
const WHEEL_PIXELS_PER_ZOOM = 400;
const PIXELS_PER_LINE = 30;

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** @type {Record<string, number>} */
const ZOOMS = { "+": 0.5, "=": 0.5, "-": -0.5 };

export class Camera {
  /** The middle of the view, in a world one unit wide. */
  x = 0;
  y = 0;
  zoom = LEAST_ZOOM;
  #moved;

  /** @param {() => void} moved */
  constructor(moved) {
    this.#moved = moved;
  }

  /** Pixels to a unit. */
  get scale() {
    return 256 * 2 ** this.zoom;
  }

  /** @param {{ x: number, y: number, zoom: number }} view */
  moveTo(view) {
    Object.assign(this, view);
    this.#moved();
  }

  /**
   * @param {number} dx How far the map moves, in pixels.
   * @param {number} dy
   */
  pan(dx, dy) {
    this.moveTo({ x: this.x - dx / this.scale, y: this.y - dy / this.scale, zoom: this.zoom });
  }

  /**
   * @param {number} levels
   * @param {number} x The spot that stays, in pixels from the middle.
   * @param {number} y
   */
  zoomBy(levels, x = 0, y = 0) {
    this.pan(-x, -y);
    this.zoom = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, this.zoom + levels));
    this.pan(x, y);
  }

  /** @param {HTMLElement} sheet */
  steerFrom(sheet) {
    /** @param {MouseEvent} event */
    const spot = ({ clientX, clientY }) => {
      const { left, top, width, height } = sheet.getBoundingClientRect();
      return { x: clientX - left - width / 2, y: clientY - top - height / 2 };
    };
    /** @type {Map<number, { x: number, y: number }>} */
    const pressed = new Map();
    sheet.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      sheet.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, spot(event));
    });
    sheet.addEventListener("lostpointercapture", (event) => pressed.delete(event.pointerId));
    sheet.addEventListener("pointermove", (event) => {
      const [from, to] = [pressed.get(event.pointerId), spot(event)];
      if (!from) return;
      const other = [...pressed.values()].find((it) => it !== from);
      pressed.set(event.pointerId, to);
      this.pan((to.x - from.x) / pressed.size, (to.y - from.y) / pressed.size);
      if (!other) return;
      const apart = (/** @type {typeof to} */ it) =>
        Math.hypot(it.x - other.x, it.y - other.y) || 1;
      this.zoomBy(Math.log2(apart(to) / apart(from)), (to.x + other.x) / 2, (to.y + other.y) / 2);
    });
    sheet.addEventListener("wheel", (event) => {
      event.preventDefault();
      const { x, y } = spot(event);
      const pixels =
        event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
      this.zoomBy(-pixels / WHEEL_PIXELS_PER_ZOOM, x, y);
    });
    sheet.addEventListener("keydown", (event) => {
      const [arrow, levels] = [ARROWS[event.key], ZOOMS[event.key]];
      if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || levels)) return;
      event.preventDefault();
      if (arrow) this.pan(arrow[0] * PIXELS_PER_KEY, arrow[1] * PIXELS_PER_KEY);
      if (levels) this.zoomBy(levels);
    });
  }
}
