// The first settings for a file that comes with none.

/** @typedef {import("./form.js").Values} Values */

/**
 * A table of named places is for labeling. The job itself finds all other columns.
 * @param {string[]} columns
 * @returns {Values}
 */
export function guessed(columns) {
  const like = (/** @type {RegExp} */ pattern) => columns.find((name) => pattern.test(name));
  const text = like(/^(name|label|text|title)$/i);
  const isPlace = like(/^(x|lon|lng|long|longitude)$/i) && !like(/^(w|width)$/i);
  return text && isPlace ? { task: ["label"], text: [text] } : {};
}

/**
 * The zoom that the job advises for points in degrees.
 * @param {string[]} warnings
 * @returns {Values}
 */
export function advised(warnings) {
  const zoom = warnings.join("\n").match(/\(--zoom ([\d.]+) fits a screen\)$/m)?.[1];
  return zoom ? { zoom: [zoom] } : {};
}
