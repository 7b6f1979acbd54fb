// One section of the report: its normal findings, and the writer's own text.

import { element } from "../shared/dom.js";
import { label } from "./labels.js";

/** @typedef {{ basque: string, english: string }} Wording */

/** A normal finding that the template fills in. It can be reworded, and counts once it is ticked. */
class Finding {
  /** @param {Wording} wording */
  constructor(wording) {
    this.wording = wording;
    this.tick = element("input", { type: "checkbox", autocomplete: "off" });
    this.input = element("input", { lang: "eu", value: wording.basque, spellcheck: false, autocomplete: "off", "aria-label": wording.basque });
    const gloss = element("small", { lang: "en" }, wording.english);
    this.input.addEventListener("input", () => (gloss.hidden = this.isReworded));
    this.node = element("li", { class: "finding" }, this.tick, this.input, gloss);
  }

  get isReworded() {
    return this.input.value !== this.wording.basque;
  }
}

export class Section {
  /** @param {Wording} heading */
  constructor(heading) {
    this.heading = heading.basque;
    /** @type {Finding[]} */
    this.findings = [];
    this.list = element("ul");
    // A browser's own checker may send the text elsewhere.
    this.area = element("textarea", { lang: "eu", rows: 2, spellcheck: false, autocomplete: "off", "aria-label": heading.basque });
    this.spelling = element("div", { class: "spelling actions" });
    const title = element("h2", { lang: "eu" }, heading.basque, " ", element("small", { lang: "en" }, heading.english));
    const editor = element("div", { class: "editor" }, this.area);
    this.node = element("section", { class: "card" }, title, this.list, editor, this.spelling);
  }

  /**
   * Offers these findings. Any other stays only if the writer has ticked or reworded it.
   * @param {Wording[]} wordings
   */
  offer(wordings) {
    const offered = wordings.map((wording) =>
      this.findings.find((own) => own.wording.basque === wording.basque) ?? new Finding(wording));
    const kept = this.findings.filter((own) => !offered.includes(own) && (own.tick.checked || own.isReworded));
    this.findings = [...offered, ...kept];
    this.list.replaceChildren(...this.findings.map((own) => own.node));
    this.relabel();
  }

  relabel() {
    for (const { tick, wording } of this.findings) tick.ariaLabel = `${label("confirm")}: ${wording.basque}`;
  }

  /** The fields whose text goes into the report. */
  get fields() {
    return [...this.findings.filter((own) => own.tick.checked).map((own) => own.input), this.area];
  }

  /** What the report says in this section. */
  get text() {
    return this.fields.map((own) => own.value.trimEnd()).filter(Boolean).join("\n");
  }

  get leftOut() {
    return this.findings.filter((own) => !own.tick.checked).length;
  }
}

/**
 * Puts text in place of a part of a field, as typing would, so that it can be undone.
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @param {number} start
 * @param {number} end
 * @param {string} text
 */
export function replace(field, start, end, text) {
  field.focus();
  field.setSelectionRange(start, end);
  if (document.execCommand("insertText", false, text)) return;
  field.setRangeText(text, start, end, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}
