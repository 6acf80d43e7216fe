// Turns what a caller has into named columns of plain values. Rust gives them their meaning.

import { cell, isA, isCorners, isList, namedCell } from "./cells.js";
import { asRow, rowsOf } from "./geojson.js";
import { fieldNames, fieldOf } from "./records.js";

/** @typedef {Float64Array | Float32Array | unknown[]} Column */
/** @typedef {Record<number, string[]>} Shapes The columns of a bare row, by its length. */

/** @type {Shapes} */
export const BOXES = { 4: ["x1", "y1", "x2", "y2"], 2: ["start", "end"] };
/** @type {Shapes} */
export const POINTS = { 2: ["x", "y"], 4: ["x", "y", "width", "height"] };
/** @type {Shapes} */
export const SHAPES = { 4: ["x1", "y1", "x2", "y2"], 2: ["x", "y"] };

/**
 * Stands for a value that no cell can hold. Rows may carry anything in fields that are not used.
 */
const UNUSABLE = "[object]";

export class Table {
  /** @type {Map<string, Column>} */
  columns = new Map();
  length = 0;
  /** Whether the caller chose the names of the columns. */
  isNamed = false;
  /** Whether the rows are GeoJSON, and so have their shape in the column `geometry`. */
  hasFeatures = false;
  /** @type {Map<string, (row: number) => unknown>} The values of columns with an unusable one. */
  #unusable = new Map();

  /**
   * @param {string} subject What messages call the input.
   * @param {unknown} input
   * @param {Shapes} shapes
   * @param {number} flatWidth How many of a flat list's numbers make a row.
   */
  constructor(subject, input, shapes, flatWidth) {
    const data = rowsOf(input);
    if (!isList(data)) {
      this.#readColumns(subject, data);
    } else if (["number", "bigint"].includes(typeof data[0])) {
      this.#readFlat(subject, data, shapes[flatWidth] ?? []);
    } else if (isCorners(data[0])) {
      this.length = data.length;
      this.#add("corners", data);
    } else if (isList(data[0])) {
      this.#readTuples(subject, data, shapes);
    } else {
      this.#readRecords(subject, data);
    }
  }

  /**
   * What the module takes: the columns, and the name of the one that is each row's own shape.
   * @param {[string, Column][]} more
   */
  packed(more = []) {
    return [[...this.columns, ...more], this.hasFeatures ? "geometry" : null];
  }

  /**
   * Adds the values of an option, and returns the name that they got.
   * @param {string} option
   * @param {ArrayLike<unknown>} values
   */
  attach(option, values) {
    this.#checkLength(`\`${option}\``, values);
    const name = this.find(option) ? `options.${option}` : option;
    // With no rows there are no columns, and any name will do.
    if (this.length > 0) this.#add(name, values);
    return name;
  }

  /**
   * The column that the job takes a name for.
   * @param {string} name
   */
  find(name) {
    if (this.columns.has(name)) return name;
    return [...this.columns.keys()].find((it) => folded(it) === folded(name));
  }

  /** @param {(name: string) => boolean} isKept */
  keep(isKept) {
    this.columns = new Map([...this.columns].filter(([name]) => isKept(name)));
    return this;
  }

  /**
   * Gives a column's empty cells a value.
   * @param {string} name
   * @param {number} value
   */
  fill(name, value) {
    const cells = this.columns.get(name);
    if (Array.isArray(cells)) this.#add(name, (row) => cells[row] ?? value);
  }

  /**
   * Readies the column that an option names, and fails if it holds what no cell can.
   * @param {string} option
   * @param {string} name
   */
  use(option, name) {
    const found = this.find(name) ?? name;
    const at = this.#unusable.get(found);
    if (!at) return;
    const cells = Array.from({ length: this.length }, (_, row) => namedCell(at(row)));
    const row = cells.indexOf(undefined);
    if (row >= 0) {
      throw new TypeError(`\`${option}\`: row ${row} is not a number, a text, a boolean or a date`);
    }
    this.columns.set(found, cells);
  }

  /**
   * @param {string} subject
   * @param {unknown} data
   */
  #readColumns(subject, data) {
    const entries = typeof data === "object" && data !== null ? Object.entries(data) : [];
    const first = entries[0]?.[1];
    if (!isList(first)) {
      throw new TypeError(`${subject}: expected an array of rows, or an object of columns`);
    }
    this.length = first.length;
    this.isNamed = true;
    for (const [name, values] of entries) {
      if (!isList(values)) throw new TypeError(`${subject}: column "${name}" is not an array`);
      this.#checkLength(`${subject}: column "${name}"`, values);
      if (this.length > 0) this.#add(name, values);
    }
  }

  /**
   * @param {string} subject
   * @param {ArrayLike<unknown>} numbers
   * @param {string[]} names
   */
  #readFlat(subject, numbers, names) {
    const width = names.length;
    if (numbers.length % width !== 0) {
      const row = Math.floor(numbers.length / width);
      const found = numbers.length % width;
      throw new Error(`${subject}: row ${row} has ${found} numbers, but a row has ${width}`);
    }
    this.length = numbers.length / width;
    for (const [at, name] of names.entries()) {
      this.#add(name, (row) => numbers[row * width + at], isSingle(numbers));
    }
  }

  /**
   * @param {string} subject
   * @param {ArrayLike<unknown>} rows
   * @param {Shapes} shapes
   */
  #readTuples(subject, rows, shapes) {
    const tuples = /** @type {ArrayLike<ArrayLike<unknown>>} */ (rows);
    const names = shapes[tuples[0]?.length ?? 0];
    for (let row = 0; row < rows.length; row++) {
      const tuple = rows[row];
      if (!isList(tuple) || tuple.length !== names?.length) {
        const expected = (names ? [names] : Object.values(shapes)).map((it) => it.join(", "));
        throw new Error(`${subject}: row ${row} is not [${expected.join("] or [")}]`);
      }
    }
    this.length = rows.length;
    const areSingle = isSingle(rows[0]) && Array.from(rows).every(isSingle);
    for (const [at, name] of names?.entries() ?? []) {
      this.#add(name, (row) => tuples[row]?.[at], areSingle);
    }
  }

  /**
   * @param {string} subject
   * @param {ArrayLike<unknown>} rows
   */
  #readRecords(subject, rows) {
    const records = Array.from(rows, (value, row) => {
      const record = asRow(value);
      if (typeof record !== "object" || record === null || isList(record)) {
        const expected = row === 0 ? "a number, an array or an object" : "an object, as row 0 is";
        throw new TypeError(`${subject}: row ${row} is not ${expected}`);
      }
      return record;
    });
    const names = fieldNames(records);
    if (records.length > 0 && names.size === 0) throw new Error(`${subject}: row 0 has no fields`);
    this.hasFeatures = records.length > 0 && records.every((record, row) => record !== rows[row]);
    this.length = records.length;
    this.isNamed = true;
    for (const name of names) this.#add(name, (row) => fieldOf(records[row], name));
  }

  /**
   * @param {string} subject
   * @param {ArrayLike<unknown>} values
   */
  #checkLength(subject, { length }) {
    if (length !== this.length) {
      throw new Error(`${subject} has ${length} values, but there are ${this.length} rows`);
    }
  }

  /**
   * Numbers cross into the module in one copy, and anything else cell by cell.
   * @param {string} name
   * @param {ArrayLike<unknown> | ((row: number) => unknown)} values
   * @param {boolean} areSingle Single precision stays so, since the module knows how to widen it.
   */
  #add(name, values, areSingle = isSingle(values)) {
    const at = typeof values === "function" ? values : (/** @type {number} */ row) => values[row];
    const numbers = new (areSingle ? Float32Array : Float64Array)(this.length);
    for (let row = 0; row < numbers.length; row++) {
      const value = at(row);
      if (typeof value !== "number") {
        const cells = Array.from(numbers, (_, row) => cell(at(row)));
        if (cells.includes(undefined)) this.#unusable.set(name, at);
        this.columns.set(
          name,
          cells.map((it) => (it === undefined ? UNUSABLE : it)),
        );
        return;
      }
      numbers[row] = value;
    }
    this.columns.set(name, numbers);
  }
}

/** @param {unknown} list */
const isSingle = (list) => isA(list, "Float32Array");

/**
 * The job finds a column without regard to case, spaces and punctuation.
 * @param {string} name
 */
export const folded = (name) => name.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
