// Keeps the work through a reload, in storage that the browser drops with the tab.

import { readWork, workText } from "./formats.js";
import { isUnsaved, session } from "./session.js";
import { NO_WORK } from "./work.js";

const [WORK, UNSAVED] = ["matxinmed-review", "matxinmed-review-unsaved"];
/** How long the work must rest before it is stored, in milliseconds. */
const PAUSE = 500;
let timer = 0;

/** @returns {boolean} Whether there was room. */
function store() {
  // Nothing is in hand until a reloaded page has its translation again.
  if (session.work === NO_WORK) return true;
  try {
    sessionStorage.removeItem(WORK);
    sessionStorage.setItem(UNSAVED, String(isUnsaved()));
    sessionStorage.setItem(WORK, workText(session.work));
    return true;
  } catch {
    return false;
  }
}

/** @param {() => void} onFailure */
export function storeSoon(onFailure) {
  clearTimeout(timer);
  timer = setTimeout(() => store() || onFailure(), PAUSE);
}

/** Watches for the tab's end, and gives the work that it held before a reload. */
export function setUpTab() {
  addEventListener("pagehide", store);
  addEventListener("beforeunload", (event) => {
    if (isUnsaved()) event.preventDefault();
  });
  try {
    const text = sessionStorage.getItem(WORK);
    return text ? { work: readWork(text), isSaved: sessionStorage.getItem(UNSAVED) === "false" } : null;
  } catch {
    // The browser allows this page no storage.
    return null;
  }
}
