// The command's flags, in camel case. An option that is undefined or null has its default.

import type { Boxes, Column, Shapes, Table } from "./input.js";
import type { Label, Plan, Position, Progress, Side } from "./results.js";

type Optional<T> = { [Name in keyof T]?: T[Name] | null | undefined };

interface Shared {
  /** Each row's weight. By default the column `weight`, else for boxes `score`, else 1 for each. */
  weight: Column<number>;
  /** Another name for `weight`. */
  weights: Column<number>;
  /** Give each row the weight 1, whatever columns there are. */
  unweighted: boolean;
  /** Rows conflict only where these are equal. `[values]` is never taken for column names. */
  by: Column | readonly Column[];
  /** What makes a row the same item as one in `prefer`, even if it has changed. */
  id: Column | readonly Column[];
  /** Grow every box by this much on each side before comparing. */
  padding: number;
  /** Whether boxes that only touch are in conflict, as they are by default. */
  touching: "conflict" | "allow";
  /** Settles texts such as `01/02/2026`, which read both ways. */
  dateOrder: "dmy" | "mdy";
  /** Leave bad rows out with a warning, instead of throwing at the first. */
  skipInvalid: boolean;
  /** A budget of work that gives the same answer on every run. A time limit replaces it. */
  effort: "fast" | "default" | "thorough";
  /** Use this many seconds, unless the answer is proved optimal sooner. */
  timeLimit: number;
  /** `"paper"` is Chalermsook and Walczak's algorithm with nothing added; `label` refuses it. */
  algorithm: "auto" | "paper";
  seed: number | bigint;
  /** Accepted for settings that are shared with other front ends. A call runs on one thread. */
  threads: number;
  /** Draw the answer, as the result's `svg`. */
  svg: boolean;
  /** Let y run the other way: in the picture, and for what `label` calls upper and lower. */
  flipY: boolean;
  /** Called about 20 times a second. Return `false` to stop with the best answer so far. */
  onProgress: (progress: Progress) => unknown;
}

interface OnBoxes extends Shared {
  /** The columns of least x, least y, greatest x and greatest y. */
  box: readonly Column[];
  /** The columns of least x, least y, width and height. */
  xywh: readonly Column[];
  /** The columns of the center's x and y, width and height. */
  cxcywh: readonly Column[];
  /** The columns of start and end, for one dimension. */
  interval: readonly Column[];
  /** The column of geometries, whose bounding boxes count. */
  wkt: Column;
  /** With `"open"`, an empty end has not come yet, and lies after every other. */
  emptyEnd: "invalid" | "open";
  /** For conflicts, a shorter row lasts this long from its start; in seconds beside dates. */
  minLength: number | string;
  /** An end may come before its start. */
  eitherOrder: boolean;
  /** A row weighs its length or its area. */
  weightBySize: boolean;
  /** A row with a number takes that color or layer. Null is free. */
  pin: Column<number | null | undefined>;
  /** Give the proof of the bound, as the result's `certificate`. */
  certificate: boolean;
  /** The last version that the certificate's reader knows. Later ones can prove more. */
  certificateVersion: 1 | 2 | 3;
}

interface Choosing {
  /** Keep the rows marked 1 or true, whatever they weigh. */
  require: Column;
  /** Lowest number first: no weight in a tier makes up for a loss in an earlier one. */
  tier: Column<number | bigint>;
  /** Keep no more rows than this, required ones included. */
  atMost: number;
  /** Keep clear of these boxes, which are not padded. */
  obstacles: Boxes;
  /** The obstacles' own columns for `by`. Null means every part. */
  obstaclesBy: Column | readonly Column[];
  /** What it costs to drop or move an item of `prefer`: a number, or a share of its weight. */
  moveCost: number | `${number}%`;
  /** Say what blocks each row, as the result's `blockedBy`. `label` always does. */
  all: boolean;
}

interface Selecting extends OnBoxes, Choosing {
  /** Choose at most one row of each value. Null is no group. */
  group: Column;
  /** Choose some row of each group that is marked 1 or true. */
  requireGroup: Column;
  /** Fill so many rooms, lanes or pages. A column gives each part of `by` its own number. */
  layers: number | Column<number>;
  /** An earlier result, its `chosen`, or its rows with their `layer`. It changes only for a gain. */
  prefer: { chosen: ArrayLike<number> } | ArrayLike<number> | Table;
}

interface Layering extends OnBoxes {
  /** Rows with one value take one color, and may overlap each other. Null is free. */
  together: Column;
  /** Of two rows that overlap, the later gets the higher color, as painting needs. */
  keepOrder: boolean;
  /** For calendars: give each row's `numColumns` and `spans`. */
  spans: boolean;
  /** An earlier result, its `colors`, or its rows with their `color`. The fewest rows move. */
  prefer: { colors: ArrayLike<number> } | ArrayLike<number | null> | Table;
}

interface Planning extends OnBoxes, Choosing {
  /** The size along x. Null fills the window. Beside dates, a number counts `unit`. */
  length: Column;
  /** The size along y, likewise. */
  height: Column;
  /** The rows of one value are options for one item. */
  group: Column;
  /** How often the item may be placed. */
  copies: Column<number | null | undefined>;
  /** What this option costs. */
  cost: Column<number | null | undefined>;
  /** The cost of each unit by which it starts after its window does. */
  delayCost: number | Column<number | null | undefined>;
  /** Starts along x are multiples of this. */
  step: number | string;
  /** Beside dates, what a plain number counts. */
  unit: "seconds" | "minutes" | "hours" | "days";
  /** So many machines or sheets. A column gives each part of `by` its own number. */
  layers: number | Column<number>;
  /** An earlier result, or its rows with `placedStart` and the other new columns. */
  prefer: Plan | Table;
}

interface Placing<Where extends Position> extends Shared, Choosing {
  /** The columns of x and y, or with `zoom` of longitude and latitude. */
  xy: readonly Column[];
  /** The columns of the labels' measured sizes; `width` and `height` by default. */
  textSize: readonly Column<number>[];
  /** The labels' texts, for `repeatDistance`. */
  text: Column;
  /** In pixels, 12 by default. It sets the defaults of `markerSize` and `wordSpace`. */
  fontSize: number | Column<number>;
  /** The gap that neighbors on one line keep. */
  wordSpace: number;
  /** Try the four corners of each marker, its sides too, or these, the most wanted first. */
  positions: 4 | 8 | readonly Where[];
  /** One flush column on this side of the points, in their order, as for the ends of lines. */
  stack: "right" | "left";
  /** With `"all"`, no text covers any point's marker, labeled or not. */
  markers: "labeled" | "all";
  /** A marker's width in pixels: one for all, or one for each point. */
  markerSize: number | Column<number>;
  /** A label may stand up to this far off, with a line to its point. */
  leaders: number;
  /** Labels stay inside `[x1, y1, x2, y2]`. */
  frame: ArrayLike<number>;
  /** The points are in data units, y up. Fit them into `[width, height]` pixels, y down. */
  size: ArrayLike<number>;
  /** Project degrees to Web Mercator pixels at this zoom level. */
  zoom: number;
  /** One labeling for the zooms `[first, last]`, in which a label appears once and then stays. */
  zooms: ArrayLike<number>;
  /** With `zooms`, a `minzoom` may be any multiple of this; 1 by default. */
  zoomStep: number;
  /** Labeled points with equal `text` are at least this far apart. */
  repeatDistance: number;
  /** Points, lines and areas that no text covers, in the points' own coordinates. */
  obstacleShapes: Shapes;
  /** An earlier result, or each point's earlier label. A label moves only for a gain in weight. */
  prefer: { labels: EarlierLabels } | EarlierLabels;
  /** Also give what a greedy pass would place, as the result's `greedy`. */
  besideGreedy: boolean;
}

type EarlierLabels = readonly (Label<Position> | null | undefined)[];

export type SelectOptions = Optional<Selecting>;
export type ColorOptions = Optional<Layering>;
export type LabelOptions<Where extends Position = Side> = Optional<Placing<Where>>;
export type PlanOptions = Optional<Planning>;
