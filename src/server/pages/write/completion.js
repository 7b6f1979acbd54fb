// Offers Basque terms for the Basque or English that is being typed.

import { element } from "../shared/dom.js";
import { ask } from "../shared/post.js";
import { replace } from "./section.js";

/** @import { Meaning } from "./concepts.js" */
/** @typedef {{ typed: string, term: Meaning }} Completion */

/** No term's start is longer. */
const LOOK_BACK = 120;

const list = element("ul", { id: "completions", role: "listbox" });
/** @type {{ area: HTMLTextAreaElement, end: number, completions: Completion[], chosen: number } | null} */
let offer = null;
/** Counts the changes, so that a late answer is dropped. */
let turn = 0;

function close() {
  turn += 1;
  offer?.area.removeAttribute("aria-activedescendant");
  offer = null;
  list.remove();
}

/** @param {number} index */
function accept(index) {
  if (!offer) return;
  const { area, end, completions } = offer;
  const { typed, term: { lemma } } = completions[index];
  const hasCapital = /^\p{Lu}/u.test(typed) && !/^.\p{Lu}/u.test(lemma);
  replace(area, end - typed.length, end, hasCapital ? lemma[0].toUpperCase() + lemma.slice(1) : lemma);
  close();
}

/** @param {HTMLTextAreaElement} area */
async function open(area) {
  close();
  const [asked, end] = [turn, area.selectionEnd];
  const text = area.value.slice(Math.max(0, end - LOOK_BACK), end);
  if (!/[\p{L}\p{N}]$/u.test(text) || /^[\p{L}\p{N}]/u.test(area.value.slice(end))) return;
  // The check of the text reports a server that is down.
  /** @type {Completion[]} */
  const completions = await ask("write/complete", { text }).catch(() => []);
  if (asked !== turn || completions.length === 0) return;
  offer = { area, end, completions, chosen: -1 };
  list.replaceChildren(...completions.map(({ term }, index) => {
    const english = element("small", { lang: "en" }, term.english);
    const option = element("li", { id: `completion-${index}`, role: "option" }, element("span", { lang: "eu" }, term.lemma), " ", english);
    option.addEventListener("click", () => accept(index));
    return option;
  }));
  area.after(list);
}

/**
 * Enter takes a term only once one is chosen, so that it otherwise starts a line.
 * @param {KeyboardEvent} event
 */
function steer(event) {
  if (event.isComposing || event.key === "Shift") return;
  if (offer && (event.key === "ArrowDown" || event.key === "ArrowUp" && offer.chosen >= 0)) {
    const count = offer.completions.length;
    const chosen = (offer.chosen = (offer.chosen + (event.key === "ArrowDown" ? 1 : count - 1)) % count);
    [...list.children].forEach((option, index) => (option.ariaSelected = String(index === chosen)));
    offer.area.setAttribute("aria-activedescendant", `completion-${chosen}`);
  } else if (offer && offer.chosen >= 0 && (event.key === "Enter" || event.key === "Tab")) {
    accept(offer.chosen);
  } else {
    return close();
  }
  event.preventDefault();
}

// A click on the list must not take the cursor out of the text.
list.addEventListener("mousedown", (event) => event.preventDefault());

/** @param {HTMLTextAreaElement} area */
export function offerCompletions(area) {
  area.ariaAutoComplete = "list";
  area.setAttribute("aria-controls", list.id);
  area.addEventListener("input", () => open(area));
  area.addEventListener("keydown", steer);
  area.addEventListener("mousedown", close);
  area.addEventListener("blur", close);
}
