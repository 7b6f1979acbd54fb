// The files that the page writes by itself: the saved work, TMX and the glossary.

import { keyOf } from "./work.js";

/** @import { Entry, Pair, Revision, Work } from "./types.js" */

const [FORMAT, VERSION] = ["matxinmed-review", 1];

/** @param {Uint8Array} bytes */
const toBase64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** @param {Work} work */
export const workText = ({ report, glossary, memory, revisions }) => JSON.stringify({
  format: FORMAT,
  version: VERSION,
  report: report && { name: report.name, base64: toBase64(report.bytes) },
  glossary,
  memory,
  revisions: [...revisions.values()],
});

/** @param {unknown[]} values */
const areTexts = (...values) => values.every((value) => typeof value === "string");

/**
 * @param {string} text
 * @returns {Work}
 * @throws An error whose message is the key of a label.
 */
export function readWork(text) {
  let version = VERSION;
  try {
    const saved = JSON.parse(text);
    if (saved.format === FORMAT) version = saved.version;
    /** @type {{ report: { name?: string, base64: string } | null, glossary: Entry[], memory: Pair[], revisions: Revision[] }} */
    const { report, glossary, memory, revisions } = saved;
    const isSound = saved.format === FORMAT && version === VERSION
      && (report === null || areTexts(report.base64, report.name ?? ""))
      && glossary.every((entry) => areTexts(entry.english, entry.basque, entry.pos, entry.line))
      && memory.every((pair) => Array.isArray(pair) && areTexts(pair[0], pair[1]))
      && revisions.every((one) => areTexts(one.source, one.target) && Number.isInteger(one.place.start));
    if (isSound) {
      const bytes = Uint8Array.from(atob(report?.base64 ?? ""), (letter) => letter.charCodeAt(0));
      const byKey = new Map(revisions.map((one) => [keyOf(one), one]));
      return { report: report && { name: report.name, bytes }, glossary, memory, revisions: byKey };
    }
  } catch {
    // Whatever is wrong with it, the message is the same.
  }
  throw new Error(version > VERSION ? "newerWork" : "damagedWork");
}

/** The entries in the dictionaries' own format, which keeps their parts of speech. @param {Entry[]} entries */
export function glossaryText(entries) {
  if (entries.length === 0) return "";
  return [
    "# english\tbasque\tpart of speech\tfeatures",
    "@format 1",
    ...entries.filter((entry) => !entry.domain).map((entry) => entry.line),
    ...entries.filter((entry) => entry.domain).map((entry) => `@domain ${entry.domain}\n${entry.line}`),
    "",
  ].join("\n");
}

/** @param {Pair[]} pairs */
export function tmxText(pairs) {
  /** @type {(language: string, text: string) => string} */
  const variant = (language, text) => {
    const plain = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
    const escaped = plain.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    return `  <tuv xml:lang="${language}"><seg>${escaped}</seg></tuv>`;
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<tmx version="1.4">',
    '<header creationtool="matxinmed review page" creationtoolversion="1" segtype="sentence"'
      + ' o-tmf="matxinmed" adminlang="en" srclang="en" datatype="plaintext"/>',
    "<body>",
    ...pairs.flatMap(([english, basque]) => ["<tu>", variant("en", english), variant("eu", basque), "</tu>"]),
    "</body>",
    "</tmx>",
    "",
  ].join("\n");
}
