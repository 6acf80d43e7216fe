// What the Rust side gives. None of it is public.

export type Task = "select" | "color" | "label" | "plan";

export interface Setting {
  /** As the job calls it. */
  name: string;
  /** In camel case. */
  option: string;
  /** What the page calls its field. */
  title: string;
  form: "switch" | "word" | "value" | "column" | "numberOrColumn" | "columns" | "data";
  placeholder: string;
  words: string[];
  /** Whether only a file has a use for it, and whether it says how that is written. */
  isForFiles: boolean;
  isForReading: boolean;
  help: string;
}

export type Columns = Record<string, unknown[]>;

/** A cell is its number if its code is 0, and else the one of the `others` that the code names. */
export type PackedColumns = Record<
  string,
  [numbers: Float64Array, codes: Uint32Array, others: unknown[]]
>;

export interface Solved {
  /** The rows of the input that `columns` have values for. */
  rows: Uint32Array;
  columns: PackedColumns;
  greedy?: PackedColumns;
  pixels?: PackedColumns;
  /** The command's report, as JSON. */
  report: string;
  summary: string;
  warnings: string[];
  certificate?: string;
  svg?: string;
}
