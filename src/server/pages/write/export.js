// Hands the writer the report, as text or for Word.

import { save } from "../shared/dom.js";
import { post } from "../shared/post.js";

/** @typedef {{ title: string, sections: { heading: string, lines: string[] }[] }} Report */

/**
 * This needs no server, so that a report is never lost with one.
 * @param {Report} report
 */
export function saveText({ title, sections }) {
  const parts = sections.map(({ heading, lines }) => [heading.toUpperCase(), ...lines].join("\n"));
  save("txostena.txt", `${[title.toUpperCase(), ...parts].join("\n\n")}\n`);
}

/** @param {Report} report */
export async function saveWord(report) {
  save("txostena.docx", await (await post("write/docx", report)).blob());
}
