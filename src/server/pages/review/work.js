// What a reviser's actions do to the work. Each gives a new work, and leaves the old one whole.

/** @import { Edit, Entry, Pair, Revision, Sentence, Work } from "./types.js" */

/** @type {Work} */
export const NO_WORK = { report: null, glossary: [], memory: [], revisions: new Map() };

/** @param {Edit} sentence */
export const keyOf = ({ place, source }) => `${place.paragraph ?? 0} ${place.start} ${source}`;

/** Typed text as the server will keep it. @param {string} text */
export const tidy = (text) => text.replace(/[ \p{Cc}\u2028\u2029]+/gu, " ").trim().normalize("NFC");

/** @type {(sentence: Edit, target: string, flags?: Partial<Revision>) => Revision} */
const revision = ({ place, source }, target, flags) =>
  ({ place, source, target, isConfirmed: false, isCopy: false, ...flags });

/**
 * Edits a sentence, and those of its twins that have no edit or confirmation of their own.
 * @param {Work} work
 * @param {Sentence} sentence
 * @param {string} target
 * @param {Sentence[]} twins Every sentence with the same English.
 * @returns {Work}
 */
export function edit(work, sentence, target, twins) {
  const revisions = new Map(work.revisions);
  for (const twin of twins) {
    const [key, isCopy] = [keyOf(twin), twin !== sentence];
    if (isCopy && revisions.get(key)?.isCopy === false) continue;
    if (target === twin.target) revisions.delete(key);
    else revisions.set(key, revision(twin, target, { isCopy }));
  }
  return { ...work, revisions };
}

/** @type {(work: Work, sentence: Sentence, isConfirmed: boolean) => Work} */
export const confirm = (work, sentence, isConfirmed) => {
  const [key, revisions] = [keyOf(sentence), new Map(work.revisions)];
  const target = revisions.get(key)?.target ?? sentence.target;
  if (!isConfirmed && target === sentence.target) revisions.delete(key);
  else revisions.set(key, revision(sentence, target, { isConfirmed }));
  return { ...work, revisions };
};

/** Adds pairs, each in place of any with the same English. @type {(old: Pair[], pairs: Pair[]) => Pair[]} */
export const withPairs = (old, pairs) => [...new Map([...old, ...pairs])];

/** The memory and the confirmed sentences together. @param {Work} work */
export function reviewedPairs({ memory, revisions }) {
  const confirmed = [...revisions.values()].filter((one) => one.isConfirmed);
  return withPairs(memory, confirmed.map(({ source, target }) => [source, target]));
}

/** Goes on to another report, which the confirmed sentences will help. @type {(work: Work, report: Work["report"]) => Work} */
export const withReport = (work, report) =>
  ({ ...work, report, memory: reviewedPairs(work), revisions: new Map() });

/** Adds entries, in place of those for the same word. @type {(old: Entry[], entries: Entry[]) => Entry[]} */
export const withEntries = (old, entries) => {
  const word = (/** @type {Entry} */ { english, pos }) => `${pos} ${english.toLowerCase()}`;
  const replaced = new Set(entries.map(word));
  return [...old.filter((entry) => !replaced.has(word(entry))), ...entries];
};

/** Whether there is anything that translating again would not bring back. @param {Work} work */
export const isWorthSaving = ({ glossary, memory, revisions }) =>
  glossary.length + memory.length + revisions.size > 0;
