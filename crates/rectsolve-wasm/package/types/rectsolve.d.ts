import type { Boxes, Points } from "./input.js";
import type { ColorOptions, LabelOptions, PlanOptions, SelectOptions } from "./options.js";
import type { Coloring, Labeling, Plan, Position, Selection, Side } from "./results.js";

export type * from "./input.js";
export type * from "./results.js";
export type { ColorOptions, LabelOptions, PlanOptions, SelectOptions };

/**
 * Loads the WebAssembly module. Await it once in each page, worker or process; more calls do nothing.
 * @param source Where the module is, if a bundler has not kept it beside this script: its URL, a
 * response, its bytes, or a compiled `WebAssembly.Module`.
 */
export function init(source?: string | object): Promise<void>;

/** Chooses the heaviest set of boxes that do not overlap, and proves a bound on any other. */
export function select(boxes: Boxes, options?: SelectOptions): Selection;

/** Splits boxes into the fewest layers with no overlap in a layer, and proves a bound. */
export function color(boxes: Boxes, options?: ColorOptions): Coloring;

/** Places the heaviest set of labels beside their points, and proves a bound on any other. */
export function label<Where extends Position = Side>(
  points: Points,
  options?: LabelOptions<Where>,
): Labeling<Where>;

/** Places each row's length within its window, for the greatest value, and proves a bound. */
export function plan(windows: Boxes, options?: PlanOptions): Plan;
