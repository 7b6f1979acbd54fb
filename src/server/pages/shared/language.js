// Shows a page in English or in Basque. The Basque is model-written.

import { byId } from "./dom.js";

/** @typedef {Record<string, [english: string, basque: string]>} Labels */

/** @type {Labels} */
const COMMON = {
  otherLanguage: ["Euskaraz", "English"],
  caution: [
    "Machine translation. No clinician has validated it: review it before anyone acts on it.",
    "Itzulpen automatikoa. Ez du osasun-langile batek ere balioztatu: berrikusi erabili aurretik.",
  ],
};

let isBasque = navigator.language.startsWith("eu");

/**
 * Makes the function that gives a label in the present language, or its key if there is none.
 * @param {Labels} labels The page's own labels.
 * @returns {(key: string) => string}
 */
export const labeller = (labels) => (key) => (labels[key] ?? COMMON[key])?.[Number(isBasque)] ?? key;

/**
 * Fills every `data-label` element, now and whenever the `#language` button is pressed.
 * @param {(key: string) => string} label
 * @param {() => void} onSwitch Redraws what the page's scripts have written.
 */
export function setUpLanguage(label, onSwitch) {
  const toggle = byId("language");
  const show = () => {
    document.documentElement.lang = isBasque ? "eu" : "en";
    for (const node of document.querySelectorAll("[data-label]")) {
      node.textContent = label(node.getAttribute("data-label") ?? "");
    }
    toggle.textContent = label("otherLanguage");
    toggle.lang = isBasque ? "en" : "eu";
  };
  toggle.addEventListener("click", () => {
    isBasque = !isBasque;
    show();
    onSwitch();
  });
  show();
}
