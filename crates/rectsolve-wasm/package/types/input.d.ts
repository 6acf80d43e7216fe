/** One value of a column. A date counts seconds where it is a coordinate. */
export type Value =
  number | bigint | string | boolean | Date | Geometry | Corners | Uint8Array | null | undefined;

/** Two opposite corners `[x, y]` of a box, or all four. */
export type Corners = readonly (readonly number[])[];

/** A column of the input by its name, or one value for each row. */
export type Column<T = Value> = string | ArrayLike<T>;

/** A GeoJSON geometry. */
export type Geometry =
  | { type: string; coordinates: readonly unknown[] }
  | { type: string; geometries: readonly Geometry[] };

/** A GeoJSON feature collection, or one feature. Properties act as columns. */
export type Features =
  | { type: string; features: readonly object[] }
  | { type: string; geometry: Geometry | null; properties?: object | null };

/** Rows as objects, or columns as arrays. Names are recognized as the command does in a file. */
export type Table = readonly object[] | { readonly [name: string]: ArrayLike<Value> } | Features;

/** 4n numbers, n arrays of `[x1, y1, x2, y2]` or of `[start, end]` or of corners, or a table. */
export type Boxes =
  ArrayLike<number> | ArrayLike<Corners> | ArrayLike<ArrayLike<number | Date | string>> | Table;

/** A point with the size of its label, as the caller measured it. A size of 0 is a bare marker. */
export interface Point {
  x: number;
  y: number;
  width: number;
  height: number;
  /** What its label is worth; 1 by default. */
  weight?: number;
}

/** Points; or 2n numbers, n arrays of `[x, y]` or of `[x, y, width, height]`, or a table. */
export type Points = readonly Point[] | ArrayLike<number> | ArrayLike<ArrayLike<number>> | Table;

/** Points, lines and areas: GeoJSON, well-known text, arrays `[x, y]`, or a table of any of them. */
export type Shapes = Geometry | readonly (Geometry | string)[] | Table;
