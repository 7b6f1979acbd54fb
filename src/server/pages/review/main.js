// Holds the report and the corrections, and talks to the server, which remembers neither.

import { button, byId, element, save } from "../shared/dom.js";
import { setUpLanguage } from "../shared/language.js";
import { label } from "./labels.js";
import { sentenceRow } from "./sentences.js";
import { clearWord, setUpWordPanel } from "./word.js";

/** What is on show: the pasted text or the file, and its translation. */
let current = null;
const corrections = new Map();
let latestRequest = 0;

/** Posts to one of the page's routes. A failure is shown, and gives null. */
async function post(route, content, read) {
  const glossary = [...corrections].map(([english, basque]) => ({ english, basque }));
  const body = new Blob([JSON.stringify({ name: content.name, glossary }), "\n", content]);
  byId("error").textContent = "";
  try {
    const response = await fetch(`review/${route}`, { method: "POST", body });
    if (!response.ok) throw new Error((await response.json()).error);
    return await response[read]();
  } catch (error) {
    byId("error").textContent = `${label("failed")}: ${error.message}`;
    return null;
  }
}

async function translate(report) {
  const request = ++latestRequest;
  byId("status").textContent = label("working");
  const translation = await post("sentences", report, "json");
  if (request !== latestRequest) return;
  // An older translation must not pass for that of a report that failed.
  current = translation && { report, ...translation };
  render();
}

function summary() {
  const warnings = current.sentences.flatMap((sentence) => sentence.warnings);
  const count = (severity) => warnings.filter((w) => w.severity === severity).length;
  return [
    current.report.name,
    `${label("sentences")}: ${current.sentences.length}`,
    `${label("warnings")}: ${count("warning")}`,
    `${label("notices")}: ${count("notice")}`,
  ].filter(Boolean).join(" · ");
}

function correctionItem([english, basque]) {
  const remove = async () => {
    corrections.delete(english);
    await (current ? translate(current.report) : render());
    byId(corrections.size > 0 ? "save-glossary" : "report").focus();
  };
  return element("li", {}, element("span", {}, `${english} → ${basque}`),
    button(label("remove"), remove, { "aria-label": `${label("remove")}: ${english}` }));
}

function render() {
  clearWord();
  const rows = document.createDocumentFragment();
  for (const sentence of current?.sentences ?? []) {
    rows.append(sentenceRow(sentence, (source) => post("tree", source, "json")));
  }
  byId("sentences").replaceChildren(rows);
  byId("result").hidden = !current?.sentences.length;
  byId("status").textContent = current ? summary() : "";
  for (const node of document.querySelectorAll(".needs-result")) node.disabled = !current;
  byId("corrections").replaceChildren(...[...corrections].map(correctionItem));
  byId("glossary").hidden = corrections.size === 0;
}

async function correct(english, basque, word) {
  const row = [...byId("sentences").children].indexOf(word?.closest("li"));
  corrections.set(english.replace(/\s+/g, " "), basque.replace(/\s+/g, " "));
  await translate(current.report);
  const basqueSide = byId("sentences").children[row]?.querySelector('p[lang="eu"]');
  (basqueSide?.querySelector(".user") ?? basqueSide?.querySelector(".word"))?.focus();
}

function translateFile(file) {
  if (!file) return;
  byId("report").value = "";
  translate(file);
}

async function download() {
  const { report } = current;
  const content = await post("document", report, "blob");
  if (content) save((report.name ?? "report.txt").replace(/(\.[^.]*)?$/, ".eu$1"), content);
}

async function copy() {
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(current.text);
  } else {
    // Browsers keep their clipboard API from pages that came from another machine without TLS.
    const field = document.body.appendChild(element("textarea", {}, current.text));
    field.select();
    document.execCommand("copy");
    field.remove();
  }
  byId("status").textContent = `${summary()} · ${label("copied")}`;
}

function saveGlossary() {
  const cell = (text) => (/["#]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const rows = [["English", "Basque"], ...corrections];
  save("glossary.tsv", rows.map((row) => `${row.map(cell).join("\t")}\n`).join(""));
}

const on = (id, event, action) => byId(id).addEventListener(event, action);
on("input", "submit", (event) => {
  event.preventDefault();
  const text = byId("report").value;
  translate(text === "" && current?.report.name ? current.report : text);
});
on("report", "keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) byId("input").requestSubmit();
});
on("open", "click", () => byId("file").click());
on("file", "change", ({ target }) => {
  translateFile(target.files[0]);
  target.value = "";
});
on("copy", "click", copy);
on("download", "click", download);
on("save-glossary", "click", saveGlossary);
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", name === "dragover");
    if (name === "drop") translateFile(event.dataTransfer.files[0]);
  });
}
setUpWordPanel(correct);
setUpLanguage(label, render);
