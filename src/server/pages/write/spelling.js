// Lists a section's misspelled words, and offers corrections for the one that is pressed.

import { button, element } from "../shared/dom.js";
import { ask } from "../shared/post.js";
import { label } from "./labels.js";
import { replace } from "./section.js";

/** @import { Section } from "./section.js" */

/** @type {Set<string>} */
const ignored = new Set();

/**
 * The first place where the section has this whole word.
 * @param {Section} section
 * @param {string} word
 */
function find(section, word) {
  for (const field of section.fields) {
    for (const { 0: own, index } of field.value.matchAll(/[\p{L}\p{N}][\p{L}\p{N}\p{M}\p{Cf}]*/gu)) {
      if (own === word) return { field, start: index, end: index + word.length };
    }
  }
  return null;
}

/**
 * @param {Section} section
 * @param {string[]} words
 * @param {() => void} redraw
 */
export function drawSpelling(section, words, redraw) {
  const shown = words.filter((word) => !ignored.has(word));
  const corrections = element("span", { class: "corrections actions" });
  /** @param {string} word */
  const explain = async (word) => {
    const place = find(section, word);
    place?.field.focus();
    place?.field.setSelectionRange(place.start, place.end);
    /** @type {string[]} */
    const suggestions = await ask("write/suggest", { text: word }).catch(() => []);
    /** @param {string} text */
    const correct = (text) => {
      const now = find(section, word);
      if (now) replace(now.field, now.start, now.end, text);
    };
    corrections.replaceChildren(
      `${word} →`,
      ...suggestions.map((text) => button(text, () => correct(text), { lang: "eu" })),
      suggestions.length ? "" : element("small", {}, label("noSuggestion")),
      button(label("ignore"), () => {
        ignored.add(word);
        redraw();
      }),
    );
  };
  const buttons = shown.map((word) => button(word, () => explain(word), { class: "misspelled", lang: "eu" }));
  section.spelling.replaceChildren(...(shown.length ? [element("small", {}, label("spelling")), ...buttons, corrections] : []));
}
