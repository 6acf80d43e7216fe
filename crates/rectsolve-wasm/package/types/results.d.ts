/** What every result has. It is plain data, with nothing to free. */
export interface Result {
  /** The distance from the answer to its bound, as a fraction of the greater. */
  gap: number;
  /** Whether it is proved that no answer is better. */
  optimal: boolean;
  /** Why the search ended. The answer is valid and the bound true in every case. */
  stop: "finished" | "time_limit" | "cancelled";
  /** The number of rows that took part. */
  rectangles: number;
  /** The number of rows that were left out, as bad or without geometry. */
  skipped: number;
  /** Under `prefer`: its items that are still in the input, and are dropped or changed. */
  moved?: number;
  seconds: number;
  /** The figures in one line, as the command prints them. */
  summary: string;
  /** What is probably not as you meant it. */
  warnings: string[];
  /** The picture, under the option `svg`. */
  svg?: string;
}

/** The proof of a bound, under the option `certificate`. */
export interface Certified {
  /** JSON for `rectsolve check`. */
  certificate?: string;
  /** What the certificate proves; the search may have proved more. */
  certifiedBound?: number;
}

/** Null for a row that was kept; else the row in its way, or a reason such as `"obstacle"`. */
export type Blocker = number | string | null;

export interface Selection extends Result, Certified {
  /** The chosen rows, rising. */
  chosen: number[];
  /** For each row, 1 if it is chosen and else 0. */
  mask: Uint8Array;
  /** Under the option `layers`: each row's, from 0; -1 where it is not chosen. */
  layers?: number[];
  weight: number;
  /** The weight, less what `moveCost` charges. */
  value: number;
  /** No answer has a greater value. */
  upperBound: number;
  /** For each row, under the option `all`. */
  blockedBy?: Blocker[];
}

export interface Coloring extends Result, Certified {
  /** Each row's color, from 0; -1 where the row was skipped. */
  colors: number[];
  numColors: number;
  /** No answer has fewer colors. */
  lowerBound: number;
  /** Under the option `spans`: the number of colors in each row's connected cluster. */
  numColumns?: number[];
  /** How many of those, from the row's own upward, are free along its whole length. */
  spans?: number[];
}

export type Side =
  `${"upper" | "lower"}-${"left" | "right"}` | "left" | "right" | "above" | "below";
export type Position = Side | "center" | "inside";

/** Where a text goes, in pixels. */
export interface Label<Where extends Position = Side> {
  /** The box of the text. */
  x1: number;
  y1: number;
  x2: number;
  y2: number;
  /** Its side of the marker. Only a list of `positions` can make it `"center"` or `"inside"`. */
  position: Where;
  /** Its point, after `size` or `zoom` has moved it. */
  pointX: number;
  pointY: number;
  /** Under `leaders`: where the line from the point ends, or null if it needs none. */
  leaderX?: number | null;
  leaderY?: number | null;
  /** Under `zooms`: the zoom from which it shows. The box is in that zoom's pixels. */
  minzoom?: number;
}

export interface Placement<Where extends Position = Side> {
  /** In input order; null where a label was dropped. */
  labels: (Label<Where> | null)[];
  blockedBy: Blocker[];
  /** The row that `blockedBy` speaks of, be it by a number or in words; else null. */
  blockers: (number | null)[];
}

export interface Labeling<Where extends Position = Side> extends Result, Placement<Where> {
  numLabels: number;
  weight: number;
  /** The weight, less what `moveCost` charges. */
  value: number;
  /** No labeling of the same candidates has a greater value. */
  upperBound: number;
  /** What a pass that takes the heaviest first would place, under the option `besideGreedy`. */
  greedy?: Placement<Where>;
}

/** A number, a date or a text, as the windows' sides were given. */
export type Coordinate = number | Date | string;

/** One placement of a plan. An interval has a start and an end, and a box its four sides. */
export interface Placed {
  /** The row of the input. */
  row: number;
  start?: Coordinate;
  end?: Coordinate;
  x1?: Coordinate;
  y1?: Coordinate;
  x2?: Coordinate;
  y2?: Coordinate;
  /** Under the option `layers`. */
  layer?: number;
}

export interface Plan extends Result, Certified {
  /** In order of row. A row has one for each of its copies that is placed. */
  placements: Placed[];
  /** The row of each placement. */
  chosen: number[];
  /** For each row, 1 if it is placed and else 0. */
  mask: Uint8Array;
  weight: number;
  /** Of the options, the delays and the moves. */
  cost: number;
  /** The weight, less the cost. */
  value: number;
  /** No valid plan has a greater value. */
  upperBound: number;
  /** For each row, under the option `all`. */
  blockedBy?: Blocker[];
}

/** The state of a search. */
export interface Progress {
  seconds: number;
  /** The weight so far, or the number of colors. */
  value: number;
  bound: number;
  gap: number;
}
