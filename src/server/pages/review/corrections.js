// Corrections of terms: applying one, saying what came of it, and listing them all.

import { button, byId, element } from "../shared/dom.js";
import { label } from "./labels.js";
import * as server from "./server.js";
import { isRemembered, retranslate, revisionOf, session, targetOf } from "./session.js";
import { clearWord } from "./word.js";
import { slice } from "./words.js";
import { withEntries } from "./work.js";

/** @import { Entry, Sentence, Work } from "./types.js" */
/** @import { Word } from "./word.js" */

/** How many corrections are listed. An opened glossary may have thousands. */
const MOST_LISTED = 200;
/** @type {unknown[]} */
let drawn = [];

/** @type {(text: string, term: string) => boolean} */
const mentions = (text, term) => {
  const words = (/** @type {string} */ text) => ` ${text.toLowerCase().split(/[^\p{L}\p{N}]+/u).join(" ")} `;
  return words(text).includes(words(term));
};

/**
 * Why an entry leaves the machine's translation as it was.
 * @param {Entry} entry
 * @param {Sentence[]} sentences Those that have its English.
 */
function whyUnchanged({ english, basque }, sentences) {
  if (sentences.length === 0) return label("notInReport");
  const units = sentences.filter((one) => !isRemembered(one)).flatMap((one) =>
    one.units.map((unit) => ({ ...unit, english: unit.source_lemma || slice(one.source, unit.source) })));
  const own = units.filter((unit) => mentions(unit.english, english));
  const longer = own.find((unit) => !mentions(english, unit.english));
  if (own.some((unit) => basque.split("|").includes(unit.target_lemma))) return label("alreadySo");
  if (longer) return `${label("inLongerTerm")} «${longer.english}»`;
  return label(sentences.every(isRemembered) ? "keptByMemory" : "byGrammar");
}

/** @type {(english: string, basque: string, word: Word) => Promise<void>} */
export const correct = async (english, basque, word) => {
  const term = { english, basque, replaces: word.unit.target_lemma };
  const entry = await server.entry(session.work, word.sentence.source, term);
  if (!entry) {
    byId("outcome").textContent = `${label("nothingChanged")} ${label("byGrammar")}`;
    return;
  }
  const change = (/** @type {Work} */ work) => ({ ...work, glossary: withEntries(work.glossary, [entry]) });
  const [before, shown] = [session.sentences, session.sentences.map(targetOf)];
  await retranslate(change);

  const { sentences } = session;
  const changed = sentences.filter((one, at) => targetOf(one) !== shown[at]).length;
  const hasTerm = (/** @type {Sentence} */ one) =>
    mentions(one.source, english) || one.units.some((unit) => mentions(unit.source_lemma, english));
  const kept = sentences.filter((one, at) => revisionOf(one) && one.target !== before[at]?.target).length;
  byId("outcome").textContent = [
    changed > 0 ? `${label("sentencesChanged")}: ${changed}.` : label("nothingChanged"),
    kept > 0 && `${label("keptAsRevised")}: ${kept}.`,
    changed + kept === 0 && whyUnchanged(entry, sentences.filter(hasTerm)),
  ].filter(Boolean).join(" ");
  if (changed > 0) {
    clearWord();
    word.editor.focus();
  }
};

/** @param {Entry} entry */
function item(entry) {
  const remove = async () => {
    await retranslate((work) => ({ ...work, glossary: work.glossary.filter((other) => other !== entry) }));
    byId("open-glossary").focus();
  };
  return element("li", {},
    element("span", {}, `${entry.english} → ${entry.basque} `, element("small", {}, `(${label(`pos-${entry.pos}`).replace("pos-", "")})`)),
    button(label("remove"), () => remove().catch(session.onError), { "aria-label": `${label("remove")}: ${entry.english}` }));
}

export function showCorrections() {
  const { glossary } = session.work;
  if (drawn[0] === glossary && drawn[1] === document.documentElement.lang) return;
  drawn = [glossary, document.documentElement.lang];
  byId("corrections").replaceChildren(...glossary.slice(-MOST_LISTED).reverse().map(item));
  byId("glossary-size").textContent = String(glossary.length);
}
