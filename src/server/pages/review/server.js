// Talks to the server, which remembers nothing: each request carries all that it needs.

import { glossaryText } from "./formats.js";

/** @import { Edit, Entry, Pair, Sentence, Work } from "./types.js" */

/**
 * @param {string} route
 * @param {object} settings
 * @param {BlobPart} content
 */
async function post(route, settings, content = "") {
  const body = new Blob([JSON.stringify(settings), "\n", content]);
  const response = await fetch(`review/${route}`, { method: "POST", body });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/** @type {(route: string, work: Work, settings: object) => Promise<Response>} */
const postReport = (route, { report, glossary }, settings) =>
  post(route, { name: report?.name, glossary: glossaryText(glossary), ...settings }, report?.bytes);

/** @type {(route: string, work: Work, settings: object, text?: string) => Promise<any>} */
const ask = async (route, { glossary }, settings, text) =>
  (await post(route, { glossary: glossaryText(glossary), ...settings }, text)).json();

/** @type {(work: Work) => Promise<{ isText: boolean, sentences: Sentence[] }>} */
export const translate = async (work) =>
  (await postReport("sentences", work, { memory: work.memory })).json();

/**
 * The report in its own format, with these sentences in place of the machine's.
 * @type {(work: Work, edits: Edit[]) => Promise<Blob>}
 */
export const rebuild = async (work, edits) => (await postReport("document", work, { edits })).blob();

/** @type {(work: Work, pairs: Pair[]) => Promise<Sentence[]>} */
export const check = (work, pairs) => ask("check", work, { pairs });

/** @type {(work: Work, source: string) => Promise<object[]>} */
export const tree = (work, source) => ask("tree", work, {}, source);

/**
 * An entry of the part of speech that the English has in this sentence; none for a grammatical word.
 * @type {(work: Work, source: string, term: { english: string, basque: string, replaces: string }) => Promise<Entry | null>}
 */
export const entry = (work, source, term) => ask("entry", work, { term }, source);

/** @type {(file: File) => Promise<{ pairs: Pair[], unreviewed: number }>} */
export const readMemory = async (file) => (await post("memory", { name: file.name }, file)).json();

/** @type {(file: File) => Promise<{ entries: Entry[], notes: string[] }>} */
export const readGlossary = async (file) => (await post("glossary", { name: file.name }, file)).json();
