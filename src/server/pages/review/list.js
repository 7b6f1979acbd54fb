// The list of sentences: progress, filters, order, search, and the keys that move through it.

import { byId, field } from "../shared/dom.js";
import { label } from "./labels.js";
import { Row } from "./row.js";
import { hasHistory, revise, revisionOf, session, targetOf, travel } from "./session.js";
import { isUncertain, isWarned } from "./warnings.js";
import { confirm, edit, keyOf } from "./work.js";

/** @import { Sentence } from "./types.js" */

/** @type {Row[]} */
let rows = [];
/** The same rows, in the order that they are shown in. @type {Row[]} */
let ordered = [];
/** The sentences that the rows were made from. @type {Sentence[]} */
let listed = [];
/** The row that the reviser was in last. @type {Row | undefined} */
let current;
/** @type {WeakMap<Element, Row>} */
const rowOf = new WeakMap();

/** @param {Row} row */
const isConfirmed = (row) => Boolean(revisionOf(row.sentence)?.isConfirmed);

/** @type {Record<string, (row: Row) => boolean>} */
const FILTERS = {
  all: () => true,
  unconfirmed: (row) => !isConfirmed(row),
  warned: (row) => isWarned(row.shown),
  uncertain: (row) => isUncertain(row.shown),
  flagged: (row) => isWarned(row.shown) || isUncertain(row.shown),
};

/** @type {import("./row.js").Actions} */
const ACTIONS = {
  edit({ sentence }, target, action) {
    const twins = session.sentences.filter((other) => other.source === sentence.source);
    revise(edit(session.work, sentence, target, twins), action);
  },
  confirm({ sentence }, isConfirmed) {
    if (targetOf(sentence) === "") session.onError(new Error(label("emptySentence")));
    else revise(confirm(session.work, sentence, isConfirmed));
  },
};

const nearScreen = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    const row = rowOf.get(target);
    if (!row || !isIntersecting) continue;
    row.isNearScreen = true;
    row.update();
    nearScreen.unobserve(target);
  }
}, { rootMargin: "600px" });

/** @param {Sentence} sentence */
function newRow(sentence) {
  const row = new Row(sentence, ACTIONS);
  rowOf.set(row.node, row);
  nearScreen.observe(row.node);
  return row;
}

/** Gives the rows their new translations. They are kept if they can be, and with them the reader's place. */
function relist() {
  listed = session.sentences;
  if (rows.length === listed.length && rows.every((row, at) => keyOf(row.sentence) === keyOf(listed[at]))) {
    rows.forEach((row, at) => (row.sentence = listed[at]));
    return;
  }
  nearScreen.disconnect();
  [rows, current] = [listed.map(newRow), undefined];
  [field("filter").value, field("search").value] = ["all", ""];
  order();
}

/** Puts the rows in the chosen order. It is not called for an edit, so no row moves under the reviser's hands. */
function order() {
  const isByRisk = field("order").value === "risk";
  ordered = isByRisk ? [...rows].sort((a, b) => b.shown.risk - a.shown.risk) : rows;
  const fragment = document.createDocumentFragment();
  for (const row of ordered) fragment.append(row.node);
  byId("sentences").replaceChildren(fragment);
  byId("sentences").classList.toggle("by-risk", isByRisk);
}

function filter() {
  const [passes, wanted] = [FILTERS[field("filter").value], field("search").value.trim().toLowerCase()];
  const isFound = (/** @type {Row} */ { sentence }) =>
    wanted === "" || `${sentence.source}\n${targetOf(sentence)}`.toLowerCase().includes(wanted);
  for (const row of rows) {
    // A sentence does not vanish while it is being mended.
    const isHidden = !(passes(row) && isFound(row)) && row.basque !== document.activeElement;
    if (row.node.hidden !== isHidden) row.node.hidden = isHidden;
  }
  byId("nothing").hidden = rows.some((row) => !row.node.hidden);
}

export function showList() {
  if (listed !== session.sentences) relist();
  for (const row of rows) row.update();
  filter();
  const confirmed = rows.filter(isConfirmed).length;
  Object.assign(byId("progress"), { max: rows.length || 1, value: confirmed });
  byId("count").textContent = `${label("confirmed")}: ${confirmed} / ${rows.length}`
    + ` · ${label("warned")}: ${rows.filter(FILTERS.warned).length}`;
  byId("result").hidden = rows.length === 0;
  field("undo").disabled = !hasHistory("past");
  field("redo").disabled = !hasHistory("future");
}

/**
 * Goes to the next such sentence that is on show, starting again from the top if need be.
 * @param {(row: Row) => boolean} isWanted
 */
function goToNext(isWanted) {
  const at = current ? ordered.indexOf(current) + 1 : 0;
  [...ordered.slice(at), ...ordered.slice(0, at)].find((row) => !row.node.hidden && isWanted(row))?.focus();
  filter();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const target = /** @type {Element} */ (event.target);
  const [key, isCommand] = [event.key.toLowerCase(), (event.ctrlKey || event.metaKey) && !event.altKey];
  if (key === "f8" || (event.altKey && key === "arrowdown" && !target.matches("select"))) {
    goToNext(FILTERS.warned);
  } else if (isCommand && key === "enter" && current?.node.contains(target)) {
    if (!isConfirmed(current)) ACTIONS.confirm(current, true);
    if (isConfirmed(current)) goToNext(FILTERS.unconfirmed);
  } else if (isCommand && (key === "z" || key === "y") && !target.matches("input, textarea")) {
    travel(key === "y" || event.shiftKey ? "future" : "past").catch(session.onError);
  } else {
    return;
  }
  event.preventDefault();
}

export function setUpList() {
  byId("sentences").addEventListener("focusin", (event) => {
    const node = /** @type {Element} */ (event.target).closest("li.columns");
    current = (node && rowOf.get(node)) ?? current;
  });
  byId("filter").addEventListener("change", filter);
  byId("order").addEventListener("change", order);
  byId("search").addEventListener("input", filter);
  byId("next-warning").addEventListener("click", () => goToNext(FILTERS.warned));
  byId("undo").addEventListener("click", () => travel("past").catch(session.onError));
  byId("redo").addEventListener("click", () => travel("future").catch(session.onError));
  document.addEventListener("keydown", onKey);
}
