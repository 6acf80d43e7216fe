// The user's own table: read, solved and written back without leaving the browser.

import { AnswerPanel } from "../file/answer.js";
import * as forms from "../file/form.js";
import { find, html } from "../parts/dom.js";
import { sample } from "../parts/samples.js";
import { Solver } from "../solver/solver.js";

/** @typedef {import("../file/form.js").Values} Values */
/** @typedef {import("../solver/messages.js").Inspection} Inspection */

/**
 * All that the view knows of one file.
 * @typedef {object} State
 * @property {File} file
 * @property {import("../file/form.js").Beside} beside
 * @property {Values | undefined} values All that was chosen, also for controls that are gone now.
 * @property {{ reading: string, found: Inspection }} [inspected] With the settings that it had.
 * @property {string} [layout] What the form was built for.
 * @property {unknown[]} input What the `outcome` belongs to.
 * @property {import("../file/answer.js").Outcome} outcome
 */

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

/** @param {string} error */
const failure = (error) => ({ text: "There is no answer yet.", isComing: false, error });

/**
 * Returns the way to open a file.
 * @param {HTMLElement} section
 */
export function startFile(section) {
  const form = /** @type {HTMLFormElement} */ (find(section, "form"));
  const picker = /** @type {HTMLInputElement} */ (find(section, ".drop input"));
  const panel = new AnswerPanel(find(section, ".answer"));
  /** @type {State | undefined} */
  let state;
  /** Counts the files that were asked for, so that a slow sample does not replace a later one. */
  let asked = 0;
  /** A control that is removed tells of a change and of lost focus, in the midst of the building. */
  let isBuilding = false;

  /** @param {State} state */
  const drawForm = (state) => {
    const { values, inspected, beside } = state;
    form.hidden = !inspected;
    const layout = values && inspected && forms.layoutOf(values, inspected.found);
    if (!values || !inspected || layout === state.layout) return;
    isBuilding = true;
    forms.build(form, inspected.found, values, beside);
    [state.layout, isBuilding] = [layout, false];
  };

  /**
   * Turns to another input, unless it is the one that the outcome belongs to.
   * @param {State} state
   * @param {unknown[]} input
   * @param {State["outcome"]} outcome
   */
  const turnsTo = (state, input, outcome) => {
    if (input.length === state.input.length && input.every((it, at) => it === state.input[at])) {
      return false;
    }
    Object.assign(state, { input, outcome });
    return true;
  };

  /**
   * The part of an order that changes the state, unless the question is gone by then.
   * @template Answer
   * @param {State} asker
   * @param {(answer: Answer) => void} take
   */
  const replies = (asker, take) => {
    const { input } = asker;
    /** @param {() => void} change */
    const ifStillAsked = (change) => {
      if (state !== asker || asker.input !== input) return;
      change();
      update();
    };
    return {
      done: (/** @type {Answer} */ answer) => ifStillAsked(() => take(answer)),
      failed: (/** @type {string} */ error) =>
        ifStillAsked(() => Object.assign(asker, { outcome: failure(error) })),
      tellsFailure: true,
    };
  };

  /**
   * @param {State} state
   * @param {import("../solver/messages.js").Pairs} pairs
   */
  const inspect = (state, pairs) => {
    const reading = JSON.stringify(pairs);
    if (!turnsTo(state, [reading], { text: "Reading…", isComing: true })) return;
    /** @param {Inspection} found */
    const take = (found) => {
      state.inspected = { reading, found };
      state.values ??= forms.suggestedValues(found);
    };
    const input = { file: state.file, reading: pairs, suggests: !state.values };
    solver.submit({ job: "inspect", input, ...replies(state, take) });
  };

  /**
   * @param {State} state
   * @param {Inspection} found
   */
  const solve = (state, found) => {
    const [{ file }, values] = [state, forms.valuesOf(form)];
    const job = forms.jobOf(values, found, state.beside);
    if (!job || found.error) {
      const unshaped = { text: "Choose the columns of the shape.", isComing: false };
      if (turnsTo(state, [found], found.error ? failure(found.error) : unshaped)) solver.cancel();
      return;
    }
    const input = [job.task, JSON.stringify(job.settings), ...job.beside.flat()];
    if (!turnsTo(state, input, { text: "Solving…", isComing: true })) return;
    /** @param {import("../solver/messages.js").FileAnswer} answer */
    const take = (answer) => {
      state.outcome = {
        answer,
        name: file.name.replace(/(\.[^.]*)?(\.gz)?$/, `-${job.task}$&`),
        command: forms.commandLine(file.name, job),
        nameColumn: forms.nameColumnOf(values, found),
      };
    };
    solver.submit({ job: "solveFile", input: { file, ...job }, ...replies(state, take) });
  };

  /** Asks for whatever the state lacks, and draws it. */
  const update = () => {
    if (!state || isBuilding) return;
    const { file, values, inspected } = state;
    find(section, ".drop strong").textContent = file.name;
    find(section, ".drop span").textContent = "Drop or choose another";
    drawForm(state);
    const reading = values && inspected ? forms.readingOf(values, inspected.found) : [];
    if (inspected?.reading === JSON.stringify(reading)) solve(state, inspected.found);
    else inspect(state, reading);
    panel.show(state.outcome);
  };

  /**
   * @param {File} file
   * @param {Values} [values]
   */
  const open = (file, values) => {
    asked += 1;
    state = { file, values, beside: new Map(), input: [], outcome: failure("") };
    update();
  };

  const again = () => {
    if (state) state.input = [];
    update();
  };
  const solver = new Solver(find(section, ".status"), { text: "Solve again", act: again });

  const takeValues = () => {
    if (state?.layout && !isBuilding) state.values = { ...state.values, ...forms.valuesOf(form) };
  };
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", takeValues);
  // A field that was rebuilt as it was typed in tells of no change.
  for (const event of ["change", "focusout"]) {
    form.addEventListener(event, takeValues);
    form.addEventListener(event, update);
  }
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) open(picker.files[0]);
    // So that the same file, edited since, can be chosen again.
    picker.value = "";
  });
  for (const [title, name, values] of SAMPLES) {
    const button = find(section, ".samples").appendChild(html("button", { type: "button" }, title));
    button.addEventListener("click", async () => {
      const turn = ++asked;
      const loaded = await sample(name).catch((/** @type {Error} */ error) => error);
      if (turn !== asked) return;
      if (loaded instanceof File) return open(loaded, values);
      if (state) state.outcome = failure(loaded.message);
      panel.show(state?.outcome ?? failure(loaded.message));
    });
  }
  return open;
}
