// The panel that describes one word, and takes its correction.

import { button, byId, element, field } from "../shared/dom.js";
import { label } from "./labels.js";
import { slice } from "./words.js";

/** @import { Sentence, Unit } from "./types.js" */
/**
 * @typedef {object} Word
 * @property {HTMLElement} node
 * @property {HTMLElement} editor The Basque of its sentence.
 * @property {HTMLElement[]} lit Its spans, and those of its counterpart.
 * @property {Sentence} sentence
 * @property {Unit} unit
 */
/** @typedef {(english: string, basque: string, word: Word) => void} Correct */

/** @type {Word | null} */
let shown = null;
/** @type {Word | null} */
let pinned = null;
/** @type {HTMLElement[]} */
let lit = [];
/** @type {Correct} */
let correct = () => {};

/** @param {Word} word */
const englishOf = ({ sentence, unit }) => unit.source_lemma || slice(sentence.source, unit.source);

/** @param {HTMLElement[]} nodes */
function light(nodes) {
  for (const node of lit) node.classList.remove("lit");
  for (const node of nodes) node.classList.add("lit");
  lit = nodes;
}

/** @param {Word} word */
function facts(word) {
  const { sentence, unit } = word;
  const choices = unit.alternatives.map((basque) =>
    button(basque, () => correct(unit.source_lemma, basque, word), { lang: "eu" }));
  return [
    [label("english"), englishOf(word)],
    [label("basque"), unit.target_lemma || slice(sentence.target, unit.target)],
    [label("origin"), label(unit.origin)],
    ["SNOMED CT", unit.snomed ?? "–"],
    [label("alternatives"), ...(choices.length > 0 ? choices : ["–"])],
  ].flatMap(([name, ...values]) => [element("dt", {}, name), element("dd", {}, ...values)]);
}

/** @param {Word | null} word */
function show(word) {
  shown = word;
  light(word?.lit ?? []);
  byId("facts").replaceChildren(...(word ? facts(word) : []));
  byId("hint").hidden = Boolean(pinned);
  byId("correction").hidden = !pinned;
  byId("word").classList.toggle("pinned", Boolean(pinned));
}

/** Lights a word and its counterpart. The panel follows, unless a word is being corrected. @param {Word | null} word */
export function point(word) {
  if (word && pinned) light(word.lit);
  else if (word) show(word);
}

/**
 * Keeps a word in the panel, to be corrected.
 * @param {Word | null} word
 * @param {boolean} takesFocus Not if the click also put the caret in the Basque.
 */
export function pin(word, takesFocus) {
  if (!word) return;
  pinned = word;
  show(word);
  byId("outcome").textContent = "";
  field("english-term").value = englishOf(word);
  field("basque-term").value = word.unit.target_lemma;
  if (takesFocus) {
    field("basque-term").focus({ preventScroll: true });
    field("basque-term").select();
  }
  word.node.scrollIntoView({ block: "nearest" });
}

export function clearWord() {
  pinned = null;
  show(null);
}

function unpin() {
  const word = pinned;
  pinned = null;
  show(shown);
  (word?.node.matches("[tabindex]") && word.node.isConnected ? word.node : word?.editor)?.focus();
}

/** @param {Correct} onCorrection */
export function setUpWordPanel(onCorrection) {
  correct = onCorrection;
  byId("close").addEventListener("click", unpin);
  byId("word").addEventListener("keydown", (event) => event.key === "Escape" && unpin());
  byId("correction").addEventListener("submit", (event) => {
    event.preventDefault();
    const [english, basque] = ["english-term", "basque-term"].map((id) => field(id).value.trim());
    if (english && basque && pinned) correct(english, basque, pinned);
  });
}
