// One sentence beside its translation, which is edited in place.

import { button, element } from "../shared/dom.js";
import { label } from "./labels.js";
import * as server from "./server.js";
import { isRemembered, revised, revisionOf, session, targetOf } from "./session.js";
import { suggestionParts } from "./suggestion.js";
import { drawTree } from "./tree.js";
import { isWarned, warningItem } from "./warnings.js";
import { pin, point } from "./word.js";
import { spans, unitsOf } from "./words.js";
import { tidy } from "./work.js";

/** @import { Sentence } from "./types.js" */
/**
 * @typedef {object} Actions
 * @property {(row: Row, target: string, action: unknown) => void} edit
 * @property {(row: Row, isConfirmed: boolean) => void} confirm
 */

export class Row {
  /** Words get spans of their own only near the screen, so that a long report stays light. */
  isNearScreen = false;
  /** What was drawn last, to tell whether anything has changed. @type {unknown[]} */
  #drawn = [];
  /** Stands for one spell of typing. */
  #typing = {};

  /**
   * @param {Sentence} sentence
   * @param {Actions} actions
   */
  constructor(sentence, actions) {
    this.sentence = sentence;
    /** The sentence as it was last checked. */
    this.shown = sentence;
    this.actions = actions;
    this.english = element("p", { lang: "en" });
    this.basque = element("p", { lang: "eu", contenteditable: "plaintext-only", role: "textbox", spellcheck: false });
    this.tick = button("✓", () => actions.confirm(this, !revisionOf(this.sentence)?.isConfirmed), { class: "confirm" });
    this.toggle = button("", () => this.#toggleTree().catch(session.onError), { "aria-expanded": false });
    this.state = element("div", { class: "state" });
    this.risk = element("div", { class: "risk" });
    this.warnings = element("ul", { class: "warnings", "aria-live": "polite" });
    this.suggestion = element("div", { class: "suggestion", hidden: "" });
    this.picture = element("div", { class: "tree", tabindex: 0, hidden: "" });
    const tools = element("div", { class: "tools" }, this.tick, this.toggle, this.state, this.risk);
    this.node = element("li", { class: "columns" },
      this.english, this.basque, tools, this.warnings, this.suggestion, this.picture);
    this.#listen();
  }

  #listen() {
    this.basque.addEventListener("focus", () => (this.#typing = {}));
    this.basque.addEventListener("input", () => this.actions.edit(this, tidy(this.basque.innerText), this.#typing));
    this.basque.addEventListener("blur", () => this.#drawSide("target"));
    this.basque.addEventListener("keydown", (event) => {
      // A sentence is one line.
      if (event.key === "Enter") event.preventDefault();
    });
    this.node.addEventListener("pointerover", (event) => point(this.#word(event.target)));
    this.node.addEventListener("focusin", (event) => point(this.#word(event.target)));
    this.english.addEventListener("click", (event) => pin(this.#word(event.target), true));
    this.basque.addEventListener("click", (event) => pin(this.#word(event.target), false));
    this.english.addEventListener("keydown", (event) => {
      const words = this.#words(this.english);
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (step) words[words.findIndex((word) => word === event.target) + step]?.focus();
      else if (event.key === " " || (event.key === "Enter" && !event.ctrlKey && !event.metaKey)) pin(this.#word(event.target), true);
      else return;
      event.preventDefault();
    });
  }

  /** @param {HTMLElement} parent */
  #words = (parent) => /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(".word")]);

  /** The word at an event's target, if there is one and its span is up to date. @param {EventTarget | null} node */
  #word(node) {
    if (!(node instanceof HTMLElement) || !node.matches(".word")) return null;
    const units = unitsOf(this.shown, node);
    const lit = this.#words(this.node).filter((word) => unitsOf(this.shown, word).some((unit) => units.includes(unit)));
    const unit = units.find((unit) => unit.source_lemma) ?? units[0];
    return unit ? { node, sentence: this.shown, unit, lit, editor: this.basque } : null;
  }

  async #toggleTree() {
    if (this.picture.hidden) {
      const { source } = this.sentence;
      this.picture.replaceChildren(drawTree(await server.tree(session.work, source), `${label("tree")}: ${source}`));
    }
    this.picture.hidden = !this.picture.hidden;
    this.toggle.ariaExpanded = String(!this.picture.hidden);
  }

  /** @param {"source" | "target"} side */
  #drawSide(side) {
    const [node, text] = side === "source" ? [this.english, this.sentence.source] : [this.basque, targetOf(this.sentence)];
    node.replaceChildren(...(this.isNearScreen && this.shown[side] === text ? spans(this.shown, side) : [text]));
    if (side === "source") this.#words(node)[0]?.setAttribute("tabindex", "0");
  }

  /** Brings the row up to date with the session. */
  update() {
    const [{ sentence }, revision] = [this, revisionOf(this.sentence)];
    this.shown = revised(sentence) ?? this.shown;
    const now = [sentence, revision, this.shown, this.isNearScreen, document.documentElement.lang];
    if (now.every((value, index) => value === this.#drawn[index])) return;
    const [, , shown, wasNear] = this.#drawn;
    this.#drawn = now;

    const target = targetOf(sentence);
    if (shown !== this.shown || wasNear !== this.isNearScreen) this.#drawSide("source");
    if (document.activeElement !== this.basque) {
      this.#drawSide("target");
    } else if (tidy(this.basque.innerText) !== tidy(target)) {
      // An undo has changed the text under the caret.
      this.basque.textContent = target;
      this.focus();
    } else if (target !== sentence.target) {
      // The spans are stale, but to draw new ones would move the caret.
      for (const span of this.basque.children) span.removeAttribute("class");
    }
    const isConfirmed = Boolean(revision?.isConfirmed);
    const state = revision?.isCopy ? "filledIn" : target !== sentence.target ? "edited" : isRemembered(sentence) && "fromMemory";
    this.state.textContent = state ? label(state) : "";
    this.risk.textContent = this.shown.risk > 0 ? `${label("risk")}: ${Math.round(100 * this.shown.risk)}%` : "";
    this.basque.ariaLabel = label("basque");
    this.toggle.textContent = label("tree");
    Object.assign(this.tick, { ariaLabel: label("confirm"), title: label("confirm"), ariaPressed: String(isConfirmed) });
    this.node.classList.toggle("confirmed", isConfirmed);
    this.node.classList.toggle("has-warning", isWarned(this.shown));
    this.warnings.replaceChildren(...this.shown.warnings.map((warning) => warningItem(this.shown, warning)));
    this.#drawSuggestion(isConfirmed ? undefined : sentence.suggestion);
  }

  /** @param {Sentence["suggestion"]} suggestion */
  #drawSuggestion(suggestion) {
    this.suggestion.hidden = !suggestion;
    if (!suggestion || !this.isNearScreen) return;
    this.suggestion.replaceChildren(...suggestionParts(suggestion, this.sentence.source, () => {
      this.actions.edit(this, suggestion[1], null);
      this.focus();
    }));
  }

  /** Puts the caret at the end of the Basque. */
  focus() {
    this.isNearScreen = true;
    this.update();
    this.basque.focus({ preventScroll: true });
    getSelection()?.collapse(this.basque, this.basque.childNodes.length);
    this.node.scrollIntoView({ block: "nearest" });
  }
}
