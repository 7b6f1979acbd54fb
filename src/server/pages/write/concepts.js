// The SNOMED CT concepts of the report, for the writer to confirm.

import { byId, element } from "../shared/dom.js";
import { label } from "./labels.js";

/** @typedef {{ lemma: string, id: string | null, english: string, spanish: string | null }} Meaning */
/** @typedef {Meaning & { range: { start: number, end: number }, text: string, alternatives: Meaning[] }} Term */
/** @typedef {{ key: string, heading: string, quotation: string[], meanings: Meaning[] }} Mention */

/**
 * What the report says of each verdict, for readers with no Basque too. A bare name would read as present.
 * @type {Record<string, string>}
 */
const VERDICTS = {
  present: "badago / present / presente",
  absent: "EZ DAGO / ABSENT / AUSENTE",
  mentioned: "aipatua / mentioned / mencionado",
};

/**
 * By a mention's key. That holds its sentence, so a change to the sentence takes the verdict back.
 * @type {Map<string, { verdict: string, meaning: number }>}
 */
const answers = new Map();

/**
 * The terms of a section that have a concept, each within its sentence.
 * @type {(heading: string, text: string, terms: Term[]) => Mention[]}
 */
export function mentions(heading, text, terms) {
  const characters = [...text];
  /** @param {number} at */
  const endsSentence = (at) => characters[at] === "\n" || /[.?!]/.test(characters[at]) && /\s/.test(characters[at + 1] ?? " ");
  return terms.filter((term) => term.id).map((term) => {
    let { start, end } = term.range;
    while (start > 0 && !endsSentence(start - 1)) start -= 1;
    while (end < characters.length && !endsSentence(end)) end += 1;
    const before = characters.slice(start, term.range.start).join("").trimStart();
    const after = characters.slice(term.range.end, end).join("") + (characters[end] === "?" ? "?" : "");
    const quotation = [before, term.text, after.trimEnd()];
    const meanings = [term, ...term.alternatives].filter((meaning) => meaning.id);
    return { key: JSON.stringify([heading, quotation]), heading, quotation, meanings };
  });
}

/** @param {Meaning} meaning */
const names = ({ english, spanish, id }) => [english, spanish, id].filter(Boolean).join(" · ");

/** @param {Mention} mention */
function row({ key, quotation: [before, text, after], meanings }) {
  const answer = answers.get(key) ?? { verdict: "unconfirmed", meaning: 0 };
  const verdict = element("select", { class: "verdict", "aria-label": `${label("confirm")}: ${text}` },
    ...["unconfirmed", ...Object.keys(VERDICTS)].map((value) => element("option", { value }, label(value))));
  const meaning = element("select", { class: "names", "aria-label": `${label("meaning")}: ${text}` },
    ...meanings.map((own) => element("option", {}, names(own))));
  verdict.value = answer.verdict;
  meaning.selectedIndex = answer.meaning;
  const node = element("li", {},
    element("q", { lang: "eu" }, before.replace(/^.+(.{60})$/u, "…$1"), element("mark", {}, text), after.replace(/^(.{60}).+$/u, "$1…")),
    meanings.length > 1 ? meaning : element("span", { class: "names" }, names(meanings[0])),
    verdict);
  const colour = () => node.classList.toggle("confirmed", verdict.value in VERDICTS);
  node.addEventListener("change", () => {
    answers.set(key, { verdict: verdict.value, meaning: meaning.selectedIndex });
    colour();
  });
  colour();
  return node;
}

/** @param {Mention[]} all */
export const drawConcepts = (all) => byId("concepts").replaceChildren(...all.map(row));

/**
 * A line of the report for each concept that is confirmed.
 * @param {Mention[]} all
 */
export function confirmedLines(all) {
  const lines = all.flatMap(({ key, heading, meanings }) => {
    const answer = answers.get(key);
    if (!answer || !(answer.verdict in VERDICTS)) return [];
    const meaning = meanings[answer.meaning];
    return [`${heading}: ${meaning.lemma} · ${names(meaning)} (${VERDICTS[answer.verdict]})`];
  });
  return [...new Set(lines)];
}
