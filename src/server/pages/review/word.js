// The panel that describes one word, and takes its correction.

import { button, byId, element } from "../shared/dom.js";
import { label } from "./labels.js";

let shown = null;
let pinned = null;
let lit = [];
let correct = () => {};

const slice = (text, { start, end }) => Array.from(text).slice(start, end).join("");
const englishOf = ({ sentence, unit }) => unit.source_lemma || slice(sentence.source, unit.source);

function light(nodes) {
  for (const node of lit) node.classList.remove("lit");
  for (const node of nodes) node.classList.add("lit");
  lit = nodes;
}

function facts(word) {
  const { sentence, unit } = word;
  const choices = unit.alternatives.map((basque) =>
    button(basque, () => correct(unit.source_lemma, basque, word.node), { lang: "eu" }));
  return [
    [label("english"), englishOf(word)],
    [label("basque"), unit.target_lemma || slice(sentence.target, unit.target)],
    [label("origin"), label(unit.origin)],
    ["SNOMED CT", unit.snomed ?? "–"],
    [label("alternatives"), ...(choices.length > 0 ? choices : ["–"])],
  ].flatMap(([name, ...values]) => [element("dt", {}, name), element("dd", {}, ...values)]);
}

function show(word) {
  shown = word;
  light(word?.lit ?? []);
  byId("facts").replaceChildren(...(word ? facts(word) : []));
  byId("hint").hidden = Boolean(pinned);
  byId("correction").hidden = !pinned;
  byId("word").classList.toggle("pinned", Boolean(pinned));
}

/** Lights a word and its counterpart. The panel follows, unless a word is being corrected. */
export function point(word) {
  if (pinned) light(word.lit);
  else show(word);
}

/** Keeps a word in the panel, to be corrected. */
export function pin(word) {
  pinned = word;
  show(word);
  byId("english-term").value = englishOf(word);
  byId("basque-term").value = word.unit.target_lemma;
  byId("basque-term").focus({ preventScroll: true });
  byId("basque-term").select();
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
  word?.node.focus();
}

/** `onCorrection` is called with the English, the Basque and the word's element. */
export function setUpWordPanel(onCorrection) {
  correct = onCorrection;
  byId("close").addEventListener("click", unpin);
  byId("word").addEventListener("keydown", (event) => event.key === "Escape" && unpin());
  byId("correction").addEventListener("submit", (event) => {
    event.preventDefault();
    const terms = ["english-term", "basque-term"].map((id) => byId(id).value.trim());
    if (terms.every(Boolean)) correct(...terms, pinned?.node);
  });
}
