// Ties the page's controls to their actions, and shows what comes of them.

import { byId, field } from "../shared/dom.js";
import { setUpLanguage } from "../shared/language.js";
import { correct, showCorrections } from "./corrections.js";
import * as files from "./files.js";
import { label } from "./labels.js";
import { setUpList, showList } from "./list.js";
import { isUnsaved, session } from "./session.js";
import { setUpTab, storeSoon } from "./tab.js";
import { clearWord, setUpWordPanel } from "./word.js";
import { reviewedPairs } from "./work.js";

/** The report and the sentences that were shown last. */
let [report, sentences] = [session.work.report, session.sentences];
let strays = 0;

/** @type {(error: unknown, name?: string) => void} */
const showError = (error, name) => {
  const message = label(error instanceof Error ? error.message : String(error));
  const isNamed = !name || message.includes(name);
  byId("error").textContent = `${label("failed")}: ${isNamed ? "" : `${name}: `}${message}`;
};

function show() {
  const { work } = session;
  if (report !== work.report) {
    report = work.report;
    field("report").value = report && !report.name ? new TextDecoder().decode(report.bytes) : "";
    byId("outcome").textContent = "";
    clearWord();
  }
  if (sentences !== session.sentences) [sentences, strays] = [session.sentences, files.countStrays()];
  showList();
  showCorrections();
  const pairs = reviewedPairs(work).length;
  byId("memory-size").textContent = String(pairs);
  byId("name").textContent = [report?.name, isUnsaved() && label("unsaved"), strays > 0 && `${label("strays")}: ${strays}`]
    .filter(Boolean).join(" · ");
  for (const id of ["copy", "download", "save-work"]) field(id).disabled = !report;
  field("save-glossary").disabled = work.glossary.length === 0;
  field("save-memory").disabled = pairs === 0;
  field("forget-memory").hidden = work.memory.length === 0;
  storeSoon(() => (byId("error").textContent = label("notStored")));
}

/**
 * Runs an action, and shows its message or its failure.
 * @param {() => unknown} action
 * @param {string} [name] The file that it is about.
 */
async function run(action, name) {
  byId("error").textContent = "";
  byId("status").textContent = label("working");
  const message = await (async () => action())().catch((error) => showError(error, name));
  byId("status").textContent = typeof message === "string" ? message : "";
  show();
}

/** @type {(id: string, open: (file: File) => unknown) => void} */
const opens = (id, open) => {
  const input = field(`${id}-file`);
  byId(id).addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    if (file) run(() => open(file), file.name);
    input.value = "";
  });
};

opens("open", files.openAny);
opens("open-work", files.openWork);
opens("open-memory", files.openMemory);
opens("open-glossary", files.openGlossary);
for (const [id, action] of Object.entries({
  copy: files.copy,
  download: files.download,
  "save-work": files.saveWork,
  "save-memory": files.saveMemory,
  "save-glossary": files.saveGlossary,
  "forget-memory": files.forgetMemory,
})) {
  byId(id).addEventListener("click", () => run(action));
}
byId("input").addEventListener("submit", (event) => {
  event.preventDefault();
  run(files.openPastedText);
});
document.addEventListener("keydown", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  if (event.key === "Enter" && event.target === byId("report")) run(files.openPastedText);
  if (event.key === "s" && session.work.report) {
    event.preventDefault();
    run(files.saveWork);
  }
});
for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", name === "dragover");
    const file = event.dataTransfer.files[0];
    if (name === "drop" && file) run(() => files.openAny(file), file.name);
  });
}

Object.assign(session, { onChange: show, onError: showError });
setUpList();
setUpWordPanel((english, basque, word) => run(() => correct(english, basque, word)));
setUpLanguage(label, () => {
  clearWord();
  show();
});
show();
const kept = setUpTab();
if (kept) run(() => files.resume(kept.work, kept.isSaved));
