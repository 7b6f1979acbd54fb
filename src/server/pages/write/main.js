// The report writer. The report lives in this page alone.

import { byId, element, field } from "../shared/dom.js";
import { setUpLanguage } from "../shared/language.js";
import { Refusal, ask } from "../shared/post.js";
import { offerCompletions } from "./completion.js";
import { confirmedLines, drawConcepts, mentions } from "./concepts.js";
import { saveText, saveWord } from "./export.js";
import { label } from "./labels.js";
import { Section } from "./section.js";
import { drawSpelling } from "./spelling.js";

/** @import { Mention } from "./concepts.js" */
/** @import { Report } from "./export.js" */
/** @import { Wording } from "./section.js" */
/** @typedef {{ title: Wording, sections: { heading: Wording, findings: Wording[] }[] }} Template */

/** How long the writer pauses before the text is checked, in milliseconds. */
const PAUSE = 300;
const CONCEPTS_HEADING = "SNOMED CT kontzeptuak";

/** @type {Template[]} */
let templates = [];
/** @type {Section[]} */
let sections = [];
/** @type {WeakMap<Section, { text: string, mentions: Mention[], misspelled: string[] }>} */
const checks = new WeakMap();
/** The report as it was last downloaded. */
let saved = "";
let timer = 0;

const template = () => templates[Number(field("template").value)];

/** @param {unknown} error */
function complain(error) {
  byId("error").textContent = error instanceof Refusal ? error.message : label("unreachable");
}

/**
 * What was found in a section, unless its text has changed since.
 * @param {Section} section
 */
const found = (section) => (checks.get(section)?.text === section.text ? checks.get(section) : undefined);

function drawStatus() {
  const count = sections.reduce((sum, section) => sum + section.leftOut, 0);
  byId("status").textContent = `${label("leftOut")}: ${count}`;
}

function draw() {
  drawStatus();
  drawConcepts(sections.flatMap((section) => checks.get(section)?.mentions ?? []));
  for (const section of sections) drawSpelling(section, checks.get(section)?.misspelled ?? [], draw);
}

/** Has the sections that have changed checked. */
async function check() {
  const changed = sections.filter((section) => !found(section));
  if (changed.length === 0) return;
  await Promise.all(changed.map(async (section) => {
    const { heading, text } = section;
    const { terms, misspelled } = text ? await ask("write/check", { text }) : { terms: [], misspelled: [] };
    if (text === section.text) checks.set(section, { text, mentions: mentions(heading, text, terms), misspelled });
  })).then(() => (byId("error").textContent = ""), complain);
  draw();
}

/** Lays out the chosen template. Whatever has been written or confirmed stays. */
function layOut() {
  const wanted = template().sections.map(({ heading, findings }) => {
    let section = sections.find((own) => own.heading === heading.basque);
    if (!section) {
      section = new Section(heading);
      offerCompletions(section.area);
    }
    section.offer(findings);
    return section;
  });
  const others = sections.filter((section) => !wanted.includes(section));
  for (const section of others) section.offer([]);
  sections = [...wanted, ...others.filter((section) => section.text || section.findings.length)];
  byId("sections").replaceChildren(...sections.map((section) => section.node));
  draw();
}

/** @returns {Report} */
function report() {
  const written = sections.filter((section) => section.text);
  const parts = written.map(({ heading, text }) => ({ heading, lines: text.split("\n") }));
  const lines = confirmedLines(written.flatMap((section) => found(section)?.mentions ?? []));
  if (lines.length) parts.push({ heading: CONCEPTS_HEADING, lines });
  return { title: template()?.title.basque ?? "", sections: parts };
}

/** @param {(report: Report) => unknown} write */
async function download(write) {
  await check();
  const whole = report();
  if (whole.sections.length === 0) {
    byId("error").textContent = label("empty");
    return;
  }
  await write(whole);
  saved = JSON.stringify(whole);
}

function relabel() {
  const isBasque = document.documentElement.lang === "eu";
  [...byId("template").children].forEach((option, index) => {
    const { basque, english } = templates[index].title;
    option.textContent = isBasque ? basque : english || basque;
  });
  for (const section of sections) section.relabel();
  draw();
}

async function start() {
  const answer = await ask("write/templates", {});
  templates = answer.templates;
  byId("no-spelling").hidden = answer.spelling;
  byId("template").replaceChildren(...templates.map((_, value) => element("option", { value })));
  layOut();
  relabel();
  // The server indexes its terms when it is first asked, which is best done before any typing.
  await ask("write/check", { text: "" });
}

byId("template").addEventListener("change", layOut);
byId("sections").addEventListener("input", () => {
  drawStatus();
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE);
});
byId("save-text").addEventListener("click", () => download(saveText).catch(complain));
byId("save-word").addEventListener("click", () => download(saveWord).catch(complain));
addEventListener("beforeunload", (event) => {
  const whole = report();
  if (whole.sections.length && JSON.stringify(whole) !== saved) event.preventDefault();
});
setUpLanguage(label, relabel);
start().catch(complain);
