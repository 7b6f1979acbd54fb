// The work in hand, its translation and its history. Whoever shows them listens for changes.

import * as server from "./server.js";
import { NO_WORK, isWorthSaving, keyOf } from "./work.js";

/** @import { Edit, Pair, Sentence, Work } from "./types.js" */

const MOST_UNDONE = 200;
/** How long typing must pause before an edit is checked, in milliseconds. */
const PAUSE = 150;
const CHECKED_AT_ONCE = 100;

export const session = {
  work: NO_WORK,
  /** The work as it was last saved. */
  saved: NO_WORK,
  /** The machine's or the memory's translation, which revisions are laid over. @type {Sentence[]} */
  sentences: [],
  isText: true,
  onChange: () => {},
  /** @type {(error: unknown) => void} */
  onError: () => {},
};

/** @type {Record<"past" | "future", Work[]>} */
const history = { past: [], future: [] };
/** The same for the keystrokes of one edit, which are undone together. @type {unknown} */
let lastAction = null;
/** Edited sentences as the server checked them, by their English and Basque. @type {Map<string, Sentence>} */
let checked = new Map();
let timer = 0;
/** Translations run one after another, each on the work that the last one left. @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @param {Edit} edit */
const pairKey = ({ source, target }) => `${source}\n${target}`;

/** @param {Sentence} sentence */
export const revisionOf = (sentence) => session.work.revisions.get(keyOf(sentence));

export const isUnsaved = () => session.work !== session.saved && isWorthSaving(session.work);

/** @param {"past" | "future"} side */
export const hasHistory = (side) => history[side].length > 0;

/**
 * A sentence as the reviser has left it; `undefined` while an edit awaits its check.
 * @param {Sentence} sentence
 */
export function revised(sentence) {
  const revision = revisionOf(sentence);
  return !revision || revision.target === sentence.target ? sentence : checked.get(pairKey(revision));
}

/** @param {Sentence} sentence */
export const targetOf = (sentence) => revisionOf(sentence)?.target ?? sentence.target;

async function checkEdits() {
  const waiting = session.sentences.filter((sentence) => !revised(sentence)).slice(0, CHECKED_AT_ONCE);
  if (waiting.length === 0) return;
  const edits = new Map(waiting.map((one) => ({ ...one, target: targetOf(one) })).map((one) => [pairKey(one), one]));
  /** @type {Pair[]} */
  const pairs = [...edits.values()].map(({ source, target }) => [source, target]);
  const [cache, results] = [checked, await server.check(session.work, pairs)];
  [...edits.keys()].forEach((key, index) => cache.set(key, results[index]));
  changed(0);
}

/** @param {number} pause */
function changed(pause) {
  session.onChange();
  clearTimeout(timer);
  timer = setTimeout(() => checkEdits().catch(session.onError), pause);
}

/** @param {unknown} action */
function remember(action) {
  if (action === null || action !== lastAction) history.past.push(session.work);
  history.past.splice(0, history.past.length - MOST_UNDONE);
  [history.future, lastAction] = [[], action];
}

/**
 * Takes a change to the revisions alone, which needs no new translation.
 * @param {Work} work
 * @param {unknown} action
 */
export function revise(work, action = null) {
  remember(action);
  session.work = work;
  changed(PAUSE);
}

/** @type {<T>(task: () => Promise<T>) => Promise<T>} */
const inTurn = (task) => {
  const result = queue.then(task);
  queue = result.catch(() => {});
  return result;
};

/** @param {Work} work */
const fetchSentences = (work) => (work.report ? server.translate(work) : { isText: true, sentences: [] });

/**
 * Changes the report, the glossary or the memory, and translates anew. If that fails, nothing changes.
 * @param {(work: Work) => Work} change It is applied again afterwards, to keep what was typed meanwhile.
 */
export const retranslate = (change) => inTurn(async () => {
  const translation = await fetchSentences(change(session.work));
  if (session.work !== NO_WORK) remember(null);
  Object.assign(session, translation, { work: change(session.work) });
  checked = new Map();
  changed(0);
});

/** Undoes, or with "future" does again. @param {"past" | "future"} side */
export const travel = (side) => inTurn(async () => {
  const [work, now] = [history[side].at(-1), session.work];
  if (!work) return;
  if (work.report !== now.report || work.glossary !== now.glossary || work.memory !== now.memory) {
    const translation = await fetchSentences(work);
    // Something was typed meanwhile, which would be lost.
    if (session.work !== now) return;
    Object.assign(session, translation);
    checked = new Map();
  }
  history[side].pop();
  history[side === "past" ? "future" : "past"].push(now);
  [session.work, lastAction] = [work, null];
  changed(0);
});

/** The report in its own format, with every sentence as it is shown. */
export function rebuild() {
  const isOwn = (/** @type {Sentence} */ one) => revisionOf(one) || isRemembered(one);
  const edits = session.sentences.filter(isOwn).map((one) => ({ place: one.place, source: one.source, target: targetOf(one) }));
  return server.rebuild(session.work, edits);
}

/** @param {Sentence} sentence */
export const isRemembered = (sentence) => sentence.units[0]?.origin === "memory";
