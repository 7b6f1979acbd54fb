// Draws one side of a sentence, with a span for each word and each warning's range.

import { element } from "../shared/dom.js";

/** @import { Range, Sentence } from "./types.js" */
/** @typedef {"source" | "target"} Side */

/** @type {(range: Range, at: number) => boolean} */
const covers = (range, at) => range.start <= at && at < range.end;
/** @type {(a: Range, b: Range) => boolean} */
const overlaps = (a, b) => a.start < b.end && b.start < a.end;

/** @type {(text: string, range: Range) => string} */
export const slice = (text, { start, end }) => Array.from(text).slice(start, end).join("");

/**
 * One side of a sentence, cut wherever a unit or a warning starts or ends.
 * @param {Sentence} sentence
 * @param {Side} side
 */
export function spans(sentence, side) {
  const characters = Array.from(sentence[side]);
  const marks = sentence.warnings.flatMap(({ range, severity }) => {
    // A warning about the whole sentence underlines nothing.
    const units = sentence.units.filter((unit) => overlaps(unit.source, range));
    if (units.length > 3 && units.length === sentence.units.length) return [];
    const ranges = side === "source" ? [range] : units.map((unit) => unit.target);
    return ranges.map((range) => ({ range, severity }));
  });
  const ranges = [...sentence.units.map((unit) => unit[side]), ...marks.map((mark) => mark.range)];
  const cuts = [...new Set([0, characters.length, ...ranges.flatMap((r) => [r.start, r.end])])];
  cuts.sort((a, b) => a - b);
  return cuts.slice(1).map((end, index) => {
    const start = cuts[index];
    const node = element("span", { "data-side": side, "data-at": start }, characters.slice(start, end).join(""));
    const unit = sentence.units.find((unit) => covers(unit[side], start));
    node.classList.add(...marks.filter((mark) => covers(mark.range, start)).map((mark) => mark.severity));
    node.classList.toggle("word", Boolean(unit));
    node.classList.toggle("user", side === "target" && unit?.origin === "user");
    if (unit && side === "source") Object.assign(node, { role: "button", tabIndex: -1 });
    return node;
  });
}

/**
 * The units of the word that a span shows.
 * @param {Sentence} sentence
 * @param {HTMLElement} span
 */
export function unitsOf(sentence, { dataset }) {
  return sentence.units.filter((unit) => covers(unit[/** @type {Side} */ (dataset.side)], Number(dataset.at)));
}
