// Opening, saving and copying: all that enters or leaves the page.

import { element, field, save } from "../shared/dom.js";
import { glossaryText, readWork, tmxText, workText } from "./formats.js";
import { label } from "./labels.js";
import * as server from "./server.js";
import { isUnsaved, rebuild, retranslate, session, targetOf } from "./session.js";
import { keyOf, reviewedPairs, withEntries, withPairs, withReport } from "./work.js";

/** @import { Work } from "./types.js" */
/** @typedef {string | void} Message What to tell the reviser. */

const reportName = () => session.work.report?.name ?? "report.txt";

/** @param {NonNullable<Work["report"]>} report */
async function startOn(report) {
  const { report: old, revisions } = session.work;
  const isSame = old?.name === report.name && old?.bytes.length === report.bytes.length
    && old.bytes.every((byte, at) => byte === report.bytes[at]);
  if (!isSame && revisions.size > 0 && isUnsaved() && !confirm(label("askNextReport"))) return;
  await retranslate((work) => (isSame ? work : withReport(work, report)));
}

export async function openPastedText() {
  const [text, { report }] = [field("report").value, session.work];
  await startOn(text === "" && report?.name ? report : { bytes: new TextEncoder().encode(text) });
}

/** @type {(file: File) => Promise<Message>} */
export const openMemory = async (file) => {
  const { pairs, unreviewed } = await server.readMemory(file);
  await retranslate((work) => ({ ...work, memory: withPairs(work.memory, pairs) }));
  return `${label("pairsRead")}: ${pairs.length}.` + (unreviewed > 0 ? ` ${label("pairsUnreviewed")}: ${unreviewed}.` : "");
};

/** @type {(file: File) => Promise<Message>} */
export const openGlossary = async (file) => {
  const { entries, notes } = await server.readGlossary(file);
  await retranslate((work) => ({ ...work, glossary: withEntries(work.glossary, entries) }));
  return [`${label("termsRead")}: ${entries.length}.`, ...notes].join(" ");
};

/** @type {(work: Work, isSaved: boolean) => Promise<void>} */
export const resume = async (work, isSaved) => {
  await retranslate(() => work);
  if (isSaved) session.saved = work;
};

/** @type {(file: File) => Promise<Message>} */
export const openWork = async (file) => {
  const work = readWork(await file.text());
  if (!isUnsaved() || confirm(label("askResume"))) await resume(work, true);
};

/** Opens a report, or whatever else the file's name shows it to be. @type {(file: File) => Promise<Message>} */
export const openAny = async (file) => {
  if (/\.tmx$/i.test(file.name)) return openMemory(file);
  if (/\.(tsv|csv|tbx|xlsx|ods)$/i.test(file.name)) return openGlossary(file);
  if (/\.json$/i.test(file.name) && (await file.slice(0, 64).text()).includes("matxinmed")) return openWork(file);
  return startOn({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
};

export function saveWork() {
  save(`${reportName()}.review.json`, workText(session.work));
  session.saved = session.work;
}

export const saveMemory = () => save("memory.tmx", tmxText(reviewedPairs(session.work)));

export const saveGlossary = () => save("glossary.tsv", glossaryText(session.work.glossary));

export async function forgetMemory() {
  await retranslate((work) => ({ ...work, memory: [] }));
}

/** How many revisions have no sentence, as when a memory has since joined two sentences. */
export function countStrays() {
  const keys = new Set(session.sentences.map(keyOf));
  return [...session.work.revisions.keys()].filter((key) => !keys.has(key)).length;
}

export async function download() {
  save(reportName().replace(/(\.[^.]*)?$/, ".eu$1"), await rebuild());
}

/** @returns {Promise<Message>} */
export async function copy() {
  const text = session.isText
    ? await (await rebuild()).text()
    : session.sentences.map((sentence) => `${targetOf(sentence)}\n`).join("");
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(text);
  } else {
    // Browsers keep their clipboard API from pages that came from another machine without TLS.
    const area = document.body.appendChild(element("textarea", {}, text));
    area.select();
    document.execCommand("copy");
    area.remove();
  }
  return label("copied");
}
