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
  weight: number;
  /** No answer weighs more. */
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
}

/** Where a text goes, in pixels. */
export interface Label {
  /** The box of the text. */
  x1: number;
  y1: number;
  x2: number;
  y2: number;
  /** Its side of the marker. */
  position: `${"upper" | "lower"}-${"left" | "right"}` | "left" | "right" | "above" | "below";
  /** Its point, after `size` or `zoom` has moved it. */
  pointX: number;
  pointY: number;
  /** Under `leaders`: where the line from the point ends, or null if it needs none. */
  leaderX?: number | null;
  leaderY?: number | null;
  /** Under `zooms`: the zoom from which it shows. The box is in that zoom's pixels. */
  minzoom?: number;
}

export interface Placement {
  /** In input order; null where a label was dropped. */
  labels: (Label | null)[];
  blockedBy: Blocker[];
}

export interface Labeling extends Result, Placement {
  numLabels: number;
  weight: number;
  /** No labeling of the same candidates weighs more. */
  upperBound: number;
  /** What a pass that takes the heaviest first would place, under the option `besideGreedy`. */
  greedy?: Placement;
}

/** The state of a search. */
export interface Progress {
  seconds: number;
  /** The weight so far, or the number of colors. */
  value: number;
  bound: number;
  gap: number;
}
