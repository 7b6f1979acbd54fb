// Shows a similar sentence of the memory, with the differences in its English marked.

import { button, element } from "../shared/dom.js";
import { label } from "./labels.js";

/** @import { Pair } from "./types.js" */

const MOST_WORDS = 600;

/** Words and marks, each with the space before it. @param {string} text */
const words = (text) => text.match(/\s*(?:[\p{L}\p{N}]+(?:[.,]\p{N}+)*|\S)/gu) ?? [];

/**
 * The remembered English, with what the new one lacks struck out and what it adds inserted.
 * @param {string} remembered
 * @param {string} present
 */
function differences(remembered, present) {
  const [a, b] = [words(remembered), words(present)];
  if (a.length + b.length > MOST_WORDS) return [element("del", {}, remembered), element("ins", {}, present)];
  /** @type {(i: number, j: number) => boolean} */
  const isSame = (i, j) => i < a.length && a[i].trim() === b[j]?.trim();
  const common = Array.from({ length: a.length + 1 }, () => new Uint16Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      common[i][j] = isSame(i, j) ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  /** @type {(Node | string)[]} */
  const parts = [];
  /** @type {(name: "del" | "ins", word: string) => unknown} */
  const mark = (name, word) => parts.push(/^\s/.test(word) ? " " : "", element(name, {}, word.trim()));
  for (let [i, j] = [0, 0]; i < a.length || j < b.length;) {
    if (isSame(i, j)) {
      parts.push(b[j++]);
      i++;
    } else if (i < a.length && (j === b.length || common[i + 1][j] >= common[i][j + 1])) {
      mark("del", a[i++]);
    } else {
      mark("ins", b[j++]);
    }
  }
  return parts;
}

/**
 * @param {Pair} suggestion
 * @param {string} source The sentence that it is like.
 * @param {() => void} use Takes its Basque as the start of an edit.
 */
export const suggestionParts = ([english, basque], source, use) => [
  element("div", { lang: "en" }, element("strong", {}, `${label("similar")}: `), ...differences(english, source)),
  element("div", { lang: "eu" }, basque),
  button(label("use"), use),
];
