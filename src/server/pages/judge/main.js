// Shows a judge one question at a time, and sends each vote. The Basque labels are model-written.

import { byId, field } from "../shared/dom.js";
import { labeller, setUpLanguage } from "../shared/language.js";
import { Refusal, ask } from "../shared/post.js";

/** @typedef {{ ticket: string, english: string, basque: string[] }} Question */
/** @typedef {{ answered: number, question: Question | null }} Progress */

const CHOICES = ["first", "second", "neither"];
const NO_LONGER_OPEN = 409;

const label = labeller({
  purpose: ["Compare two translations. Either may be wrong.", "Alderatu bi itzulpen. Biak egon daitezke gaizki."],
  guide: [
    "Choose the better Basque: meaning comes first, and then wording. A few questions have a known answer, as a check. Each vote is saved at once, so you can stop at any time.",
    "Aukeratu itzulpenik onena: esanahia da lehena, eta gero, idazkera. Galdera batzuen erantzuna ezaguna da, kontrol gisa. Boto bakoitza berehala gordetzen da; beraz, edonoiz utz dezakezu.",
  ],
  name: ["Your name or code", "Zure izena edo kodea"],
  nameHint: [
    "It is saved with your votes. Give the same one to go on later.",
    "Zure botoekin batera gordetzen da. Geroago jarraitzeko, erabili izen bera.",
  ],
  start: ["Start", "Hasi"],
  english: ["English", "Ingelesa"],
  ask: ["Which Basque is better?", "Zein itzulpen da hobea?"],
  neither: ["Neither is better", "Bata ez da bestea baino hobea"],
  finished: ["There is nothing more to judge. Thank you.", "Ez dago beste ezer ebaluatzeko. Eskerrik asko."],
  saved: ["Votes saved", "Gordetako botoak"],
  leave: ["Stop", "Utzi"],
  unreachable: ["The server did not answer. Try again.", "Zerbitzariak ez du erantzun. Saiatu berriro."],
});

let judge = "";
/** @type {Progress | null} */
let progress = null;
let isWaiting = false;

function draw() {
  const question = progress?.question;
  byId("entry").hidden = progress !== null;
  byId("footer").hidden = progress === null;
  byId("question").hidden = !question;
  byId("finished").hidden = question !== null;
  byId("status").textContent = progress ? `${judge} · ${label("saved")}: ${progress.answered}` : "";
  byId("english").textContent = question?.english ?? "";
  document.querySelectorAll("#choices [lang]").forEach((node, side) => {
    node.textContent = question?.basque[side] ?? "";
  });
}

/**
 * Shows the answer to a request. After a failure the question stays, to be answered again.
 * @param {() => Promise<Progress>} request
 */
async function advance(request) {
  if (isWaiting) return;
  isWaiting = true;
  try {
    progress = await request();
    byId("error").textContent = "";
  } catch (error) {
    byId("error").textContent = error instanceof Refusal ? error.message : label("unreachable");
  }
  isWaiting = false;
  draw();
}

const next = () => ask("judge/next", { judge });

/** @param {string} choice */
function vote(choice) {
  const ticket = progress?.question?.ticket;
  if (!ticket) return;
  advance(() => ask("judge/vote", { judge, ticket, choice }).catch((error) => {
    // The vote was saved and its answer lost, or was given in another tab.
    if (error instanceof Refusal && error.status === NO_LONGER_OPEN) return next();
    throw error;
  }));
}

byId("entry").addEventListener("submit", (event) => {
  event.preventDefault();
  judge = field("name").value.trim();
  advance(next);
});
byId("leave").addEventListener("click", () => {
  if (isWaiting) return;
  progress = null;
  draw();
});
// A double click or a held key would answer a question that nobody has read.
for (const choice of CHOICES) {
  byId(choice).addEventListener("click", (event) => event.detail > 1 || vote(choice));
}
document.addEventListener("keydown", (event) => {
  const choice = CHOICES[Number(event.key) - 1];
  if (event.repeat && event.key === "Enter") event.preventDefault();
  if (choice && !event.repeat && !event.ctrlKey && !event.altKey && !event.metaKey) vote(choice);
});
setUpLanguage(label, draw);
