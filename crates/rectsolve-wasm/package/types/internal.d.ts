// What the Rust side gives. None of it is public.

export type Task = "select" | "color" | "label";

export interface Setting {
  /** As the job calls it. */
  name: string;
  /** In camel case. */
  option: string;
  form: "switch" | "word" | "value" | "column" | "numberOrColumn" | "columns" | "data";
  placeholder: string;
  words: string[];
  help: string;
}

export type Columns = Record<string, unknown[]>;

export interface Solved {
  /** The rows of the input that `columns` have values for. */
  rows: Uint32Array;
  columns: Columns;
  greedy?: Columns;
  pixels?: Columns;
  /** The command's report, as JSON. */
  report: string;
  summary: string;
  warnings: string[];
  certificate?: string;
  svg?: string;
}
