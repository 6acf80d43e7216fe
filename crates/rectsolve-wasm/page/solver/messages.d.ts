// What the page and its workers say to each other.

import type { Setting, Task } from "../../package/types/internal.js";
import type { Progress } from "../../package/types/results.js";
import type { jobs } from "./worker.js";

export type Jobs = typeof jobs;
export type Pairs = [name: string, value: string | boolean | string[]][];
/** Each file after what it is to the job: `input`, or the setting that brings it. */
export type Uploads = [role: string, file: File][];

export interface Request {
  job: keyof Jobs;
  input: unknown;
  /** One of the states in stop.js, where the page may share memory. */
  stop: Int32Array | undefined;
}

export type Reply = { progress: Progress } | { answer: unknown } | { error: string };

export interface Inspection {
  columns: string[];
  /** The one that tells a person which row is which. */
  nameColumn?: number;
  /** The task and the settings to try first, if they were asked for. */
  suggested?: Record<string, string>;
  /** Why the file cannot be read as it is. */
  error?: string;
  catalogs: Record<Task, Setting[]>;
}

/** A record as the page lists it. */
export interface Row {
  /** From 1, as the command counts. */
  number: number;
  cells: string[];
  /** The values of the new columns. */
  added: (number | string | null)[];
  blockedBy: number | string | null;
  /** The row that `blockedBy` names. */
  blocker: Row | undefined;
}

export interface Preview {
  columns: string[];
  addedColumns: string[];
  /** Whether rows can be dropped. */
  hasReasons: boolean;
  numRows: number;
  /** The first few. */
  rows: Row[];
}

export interface FileAnswer {
  file: Blob;
  picture: Blob | undefined;
  summary: string;
  /** Which columns were used. */
  description: string;
  stop: string;
  warnings: string[];
  preview: Preview;
}
