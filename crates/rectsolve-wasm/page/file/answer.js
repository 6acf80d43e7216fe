// The right half of the file view: the download, the summary, the messages and the result.

import { find, html } from "../parts/dom.js";
import { clearResult, showResult } from "./result.js";

/**
 * What there is to say of one input.
 * @typedef {{ text: string, isComing: boolean, error?: string } | Answered} Outcome
 */
/**
 * @typedef {object} Answered
 * @property {import("../solver/messages.js").FileAnswer} answer
 * @property {string} name The name to download it by.
 * @property {string} command
 * @property {number | undefined} nameColumn
 */

export class AnswerPanel {
  /** @type {Outcome | undefined} */
  #shown;
  /** Whether the download was clicked while its answer was still to come. */
  #isAwaited = false;
  #element;
  #download;
  #messages;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#element = element;
    this.#download = find(element, ".actions a");
    this.#messages = find(element, ".messages");
    this.#download.addEventListener("click", (event) => {
      if (!this.#shown || "answer" in this.#shown) return;
      event.preventDefault();
      this.#isAwaited = this.#shown.isComing;
    });
  }

  /** @param {Outcome} outcome */
  show(outcome) {
    if (outcome === this.#shown) return;
    this.#shown = outcome;
    this.#element.hidden = false;
    if ("answer" in outcome) return this.#showAnswer(outcome);
    const { text, isComing, error } = outcome;
    clearResult(find(this.#element, ".result"));
    find(this.#element, ".summary").replaceChildren(text);
    find(this.#element, "code").replaceChildren();
    this.#tell("error", error ? [error] : []);
    this.#isAwaited &&= isComing;
    this.#download.removeAttribute("download");
    if (isComing) this.#download.setAttribute("href", "#file");
    else this.#download.removeAttribute("href");
  }

  /** @param {Answered} outcome */
  #showAnswer({ answer, name, command, nameColumn }) {
    const summary = [html("strong", {}, answer.summary), html("small", {}, answer.description)];
    find(this.#element, ".summary").replaceChildren(...summary);
    find(this.#element, "code").replaceChildren(command);
    this.#tell("warning", answer.warnings);
    const names = { picture: name.replace(/(\.[^.]*)?(\.gz)?$/, ".svg"), column: nameColumn };
    this.#download.setAttribute("href", showResult(find(this.#element, ".result"), answer, names));
    this.#download.setAttribute("download", name);
    if (this.#isAwaited) this.#download.click();
    this.#isAwaited = false;
  }

  /**
   * @param {string} kind
   * @param {string[]} messages
   */
  #tell(kind, messages) {
    const items = messages.map((text) =>
      html("li", { class: kind }, html("b", {}, `${kind}: `), text),
    );
    // On a narrow screen they cover its foot until they are dismissed.
    const dismiss = html(
      "button",
      { type: "button", class: "dismiss", "aria-label": "Dismiss" },
      "×",
    );
    dismiss.addEventListener("click", () => this.#messages.classList.add("read"));
    if (items.length) this.#messages.replaceChildren(dismiss, ...items);
    else this.#messages.replaceChildren();
    this.#messages.classList.remove("read");
  }
}
