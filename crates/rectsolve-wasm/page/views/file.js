// The user's own table: read, solved and written back without leaving the browser.

import { build, commandLine, jobOf, readingOf, valuesOf } from "../file/form.js";
import { advised, guessed } from "../file/guess.js";
import { clearResult, showResult } from "../file/result.js";
import { find, html } from "../parts/dom.js";
import { Solver } from "../solver/solver.js";

/** @typedef {import("../file/form.js").Values} Values */

/** @type {[title: string, file: string, values: Values][]} */
const SAMPLES = [
  ["detections", "detections.csv", { by: ["image", "class"] }],
  [
    "bookings",
    "bookings.csv",
    {
      shape: ["box"],
      ...Object.fromEntries(
        ["start", "from_m", "end", "to_m"].map((it, at) => [`part${at}`, [it]]),
      ),
      weight: ["fee"],
      by: ["day"],
      touching: ["allow"],
    },
  ],
  ["towns", "towns-ch-points.csv", { task: ["label"], text: ["name"], zoom: ["8"] }],
];

/**
 * Returns the way to open a file.
 * @param {HTMLElement} section
 */
export function startFile(section) {
  const form = /** @type {HTMLFormElement} */ (find(section, "form"));
  const picker = /** @type {HTMLInputElement} */ (find(section, ".drop input"));
  const [summary, result] = [find(section, ".summary"), find(section, ".result")];
  /** @type {File | undefined} */
  let file;
  /** @type {import("../solver/messages.js").Inspection | undefined} */
  let inspection;
  /** The options under which it was inspected. */
  let reading = "";
  /** Counts the files that were asked for, so that a slow sample does not replace a later one. */
  let asked = 0;

  /**
   * @param {string} kind
   * @param {string[]} messages
   */
  const tell = (kind, messages) => {
    const items = messages.map((text) =>
      html("li", { class: kind }, html("b", {}, `${kind}: `), text),
    );
    find(section, ".messages").replaceChildren(...items);
  };
  /** @param {string} text */
  const reset = (text) => {
    summary.replaceChildren(text);
    tell("", []);
    clearResult(result);
  };
  /** @param {string} message */
  const failed = (message) => {
    reset("There is no answer yet.");
    tell("error", [message]);
  };

  const solve = () => {
    if (!file || !inspection) return;
    const [{ name }, job] = [file, jobOf(valuesOf(form), inspection)];
    if (!job) {
      solver.cancel();
      return reset("Choose the columns of the shape.");
    }
    // The last answer would be taken for that of the new settings.
    reset("Solving…");
    solver.submit({
      job: "solveFile",
      input: { file, ...job },
      failed,
      done: (answer) => {
        summary.replaceChildren(
          html("strong", {}, answer.summary),
          html("small", {}, answer.description),
        );
        tell("warning", answer.warnings);
        const renamed = name.replace(/(\.[^.]*)?(\.gz)?$/, `-${job.task}$&`);
        showResult(result, answer, renamed, commandLine(name, job));
      },
    });
  };

  /**
   * @param {import("../solver/messages.js").Inspection} found
   * @param {Values} values
   */
  const offer = (found, values) => {
    inspection = found;
    build(form, found, values);
    form.hidden = false;
    if (!found.error) return solve();
    solver.cancel();
    failed(found.error);
  };

  /** @param {Values} [values] */
  const inspect = (values) => {
    if (!file) return;
    const input = { file, reading: readingOf(values ?? {}) };
    inspection = undefined;
    reading = JSON.stringify(input.reading);
    reset("Reading…");
    solver.submit({
      job: "inspect",
      input,
      failed,
      done: (found) => {
        const first = values ?? guessed(found.columns);
        const job = !values && first.text && jobOf({ ...first, time_limit: ["0"] }, found);
        if (!job) return offer(found, first);
        // A run with no time to search tells whether the points are degrees.
        solver.submit({
          job: "solveFile",
          input: { ...input, ...job },
          failed: () => offer(found, first),
          done: ({ warnings }) => offer(found, { ...first, ...advised(warnings) }),
        });
      },
    });
  };

  /**
   * @param {File} opened
   * @param {Values} [values]
   */
  const open = (opened, values) => {
    asked += 1;
    file = opened;
    find(section, ".drop strong").textContent = file.name;
    find(section, ".drop span").textContent = "Drop or choose another";
    find(section, ".answer").hidden = false;
    form.hidden = true;
    inspect(values);
  };

  const update = () => {
    const values = form.hidden ? undefined : valuesOf(form);
    if (!values || !inspection || JSON.stringify(readingOf(values)) !== reading) inspect(values);
    else solve();
  };
  const solver = new Solver(find(section, ".status"), { text: "Solve again", act: update });

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("change", ({ target }) => {
    const isLayout = ["task", "shape"].includes(Object(target).name);
    if (isLayout && inspection) build(form, inspection, valuesOf(form));
    update();
  });
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) open(picker.files[0]);
    // So that the same file, edited since, can be chosen again.
    picker.value = "";
  });
  for (const [title, name, values] of SAMPLES) {
    const button = find(section, ".samples").appendChild(html("button", { type: "button" }, title));
    button.addEventListener("click", async () => {
      const turn = ++asked;
      const sample = new File([await (await fetch(`data/${name}`)).blob()], name);
      if (turn === asked) open(sample, values);
    });
  }
  return open;
}
