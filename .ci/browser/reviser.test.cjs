// Does a reviser's whole job on the review page. `.ci/browser-test` runs this file.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { test } = require("node:test");
const { crc32 } = require("node:zlib");
const { MATXINMED, download, screenshot, testsOf, texts } = require("./harness.cjs");
const { BASQUE, paste, settled, word } = require("./review.cjs");

const pageTest = testsOf("/");
const row = (page, index) => page.locator("#sentences > li").nth(index);
const editor = (page, index) => page.locator(BASQUE).nth(index);
const shown = (page) => texts(page, '#sentences > li:not([hidden]) > p[lang="en"]');
const focused = (page) => page.locator(`${BASQUE}:focus`).textContent();

async function open(page, button, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click(button)]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  await settled(page);
}

async function correct(page, english, basque, term) {
  await word(page, english).click();
  if (term) await page.fill("#english-term", term);
  await page.fill("#basque-term", basque);
  await page.click("#correction .primary");
  await settled(page);
  return page.textContent("#outcome");
}

/** A Word file with a paragraph for each line, in which `*this*` is bold: a zip of one stored part. */
function wordFile(...lines) {
  const run = (text, index) =>
    `<w:r>${index % 2 ? "<w:rPr><w:b/></w:rPr>" : ""}<w:t xml:space="preserve">${text}</w:t></w:r>`;
  const body = lines.map((line) => `<w:p>${line.split("*").map(run).join("")}</w:p>`).join("");
  const [name, part] = ["word/document.xml", `<w:document><w:body>${body}</w:body></w:document>`].map((text) => Buffer.from(text));
  const words = (...values) => Buffer.from(new Uint32Array(values).buffer);
  const entry = Buffer.concat([Buffer.from([20, 0]), words(0, 0x210000, crc32(part), part.length, part.length, name.length)]);
  const local = Buffer.concat([words(0x04034b50), entry, name, part]);
  const central = Buffer.concat([words(0x02014b50), Buffer.from([20, 0]), entry, Buffer.alloc(14), name]);
  return Buffer.concat([local, central, words(0x06054b50, 0, 0x10001, central.length, local.length), Buffer.alloc(2)]);
}

/** The lines of a Word file, written as `wordFile` takes them. */
const linesOf = (path) => String(execFileSync("unzip", ["-p", path, "word/document.xml"]))
  .replace(/<w:b\/>(.*?)<\/w:r>/g, "*$1*").split("</w:p>").slice(0, -1).map((line) => line.replace(/<.*?>/g, ""));

pageTest("a Word report is edited, saved, resumed and downloaded, and helps the next", async (page) => {
  await open(page, "#open", "report.docx", wordFile("She has no *fever*.", "Take 5 mg daily.", "Cough", "She has no fever."));
  await editor(page, 0).fill("Sukarrik ez dauka.");
  assert.equal(await editor(page, 3).textContent(), "Sukarrik ez dauka.");
  await page.keyboard.press("Control+Enter");

  // The caret has gone on to the dose, whose loss shows without leaving the sentence.
  await page.keyboard.press("Control+a");
  await page.keyboard.type("Hartu egunero");
  await row(page, 1).locator(".warnings", { hasText: "lost number" }).waitFor();
  await page.keyboard.type(" 5 mg.");
  await row(page, 1).locator(".warnings li").waitFor({ state: "detached" });
  await page.keyboard.press("Control+Enter");
  assert.match(await page.textContent("#count"), /Confirmed: 2 \/ 4/);

  assert.match(await correct(page, "fever", "kalentura"), /Nothing changed\. Edited or confirmed.*: 2\./);
  const revised = ["Sukarrik ez dauka.", "Hartu egunero 5 mg.", "Eztula", "Sukarrik ez dauka."];
  assert.deepEqual(await texts(page, BASQUE), revised);

  const work = await download(page, "#save-work");
  const next = await page.context().newPage();
  await next.goto(page.url());
  assert.equal(await next.isVisible("#result"), false);
  assert.deepEqual(await next.evaluate(async () => [localStorage.length, document.cookie, await indexedDB.databases()]), [0, "", []]);
  await open(next, "#open-work", work.name, readFileSync(work.path));
  assert.deepEqual(await texts(next, BASQUE), revised);
  assert.match(await next.textContent("#count"), /Confirmed: 2 \/ 4/);

  const basque = await download(next, "#download");
  assert.equal(basque.name, "report.eu.docx");
  assert.deepEqual(linesOf(basque.path), ["*Sukarrik* ez dauka.", ...revised.slice(1)]);

  const second = ["She has no fever.", "Take 20 mg daily.", "She has no cough.", "Fever"];
  const helped = ["Sukarrik ez dauka.", "Hartu egunero 20 mg.", "Ez du eztulik.", "Kalentura"];
  await open(next, "#open", "second.docx", wordFile(...second));
  assert.deepEqual(await texts(next, BASQUE), helped);

  // The exported files do the same on the command line, and in a page that knows nothing else.
  const [memory, glossary] = [await download(next, "#save-memory"), await download(next, "#save-glossary")];
  const output = execFileSync(MATXINMED, ["--memory", memory.path, "--dict", glossary.path], { input: second.join("\n") });
  assert.equal(String(output), helped.join("\n"));
  const fresh = await page.context().newPage();
  await fresh.goto(page.url());
  await open(fresh, "#open-memory", memory.name, readFileSync(memory.path));
  await open(fresh, "#open-glossary", glossary.name, readFileSync(glossary.path));
  await paste(fresh, second.join("\n"));
  assert.deepEqual(await texts(fresh, BASQUE), helped);
  await row(fresh, 2).locator("del").waitFor();
  assert.deepEqual(await texts(fresh, ".suggestion del, .suggestion ins"), ["fever", "cough"]);
  await fresh.getByRole("button", { name: "Use", exact: true }).click();
  assert.equal(await focused(fresh), "Sukarrik ez dauka.");
});

pageTest("edits reach HTML and RTF as text, each at its own place", async (page) => {
  page.on("dialog", (dialog) => dialog.accept());
  for (const [name, english, basque] of [
    ["a.html", "<p>Normal</p><p>Normal</p>", "<p>Normala &lt;i&gt; {ñ}</p><p>Arrunta</p>"],
    ["a.rtf", "{\\rtf1 Normal\\par Normal\\par}", /Normala <i> \\\{\\u241.*\\\}.*\\par.*Arrunta/s],
  ]) {
    await open(page, "#open", name, english);
    await editor(page, 0).fill("Normala <i> {ñ}");
    await editor(page, 1).fill("Arrunta");
    const file = readFileSync((await download(page, "#download")).path, "utf8");
    (basque instanceof RegExp ? assert.match : assert.equal)(file, basque);
  }
});

pageTest("a glossary's lost row is mentioned, and a record for machines is refused", async (page) => {
  await open(page, "#open-glossary", "terms.csv", "English;Basque\nfever;kalentura\ncough;#N/A");
  assert.match(await page.textContent("#status"), /Terms read: 1\. terms\.csv:3: passed over/);
  await open(page, "#open", "result.hl7", "MSH|^~\\&|LAB\r");
  assert.match(await page.textContent("#error"), /HL7 v2/);
});

pageTest("work survives a reload, and closing asks first until it is saved", async (page) => {
  const asked = [];
  page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.accept());
  await paste(page, "She has no fever.");
  await editor(page, 0).fill("Sukarra du.");
  await page.reload();
  await row(page, 0).locator(".warnings", { hasText: "negation" }).waitFor();
  assert.deepEqual([await texts(page, BASQUE), asked], [["Sukarra du."], ["beforeunload"]]);
  assert.equal(await page.textContent("#name"), "not saved");

  await open(page, "#open-work", "other.json", '{"format":"matxinmed-review","version":1,"revisions":7}');
  assert.match(await page.textContent("#error"), /other\.json: this is not saved work/);
  await download(page, "#save-work");
  await page.reload();
  await row(page, 0).waitFor();
  assert.deepEqual([await texts(page, BASQUE), asked], [["Sukarra du."], ["beforeunload"]]);
});

pageTest("filters, search, keys and undo find the way through a report", async (page) => {
  const report = ["Take the tablet.", "Allergies: glorbish", "Diagnosis: gastrodermitis", "Cough"];
  // Which sentences the engine doubts changes with its data, so here it doubts the last one alone.
  await page.route("**/review/sentences", async (route) => {
    const json = await (await route.fetch()).json();
    for (const sentence of json.sentences) sentence.warnings = sentence.warnings.filter(({ kind }) => kind !== "uncertain");
    json.sentences[3].warnings.push({ kind: "uncertain", severity: "notice", range: { start: 0, end: 5 }, message: "it may be wrong" });
    await route.fulfill({ json });
  });
  await paste(page, report.join("\n"));
  await row(page, 0).locator(".confirm").click();
  for (const [filter, indexes] of Object.entries({ unconfirmed: [1, 2, 3], warned: [1], uncertain: [3], flagged: [1, 3], all: [0, 1, 2, 3] })) {
    await page.selectOption("#filter", filter);
    assert.deepEqual(await shown(page), indexes.map((index) => report[index]), filter);
  }
  await page.fill("#search", "PILULA");
  assert.deepEqual(await shown(page), [report[0]]);
  await page.fill("#search", "");

  const warned = await editor(page, 1).textContent();
  await page.keyboard.press("F8");
  assert.equal(await focused(page), warned);
  await page.keyboard.type(" (?)");
  await page.keyboard.press("Control+z");
  assert.equal(await focused(page), warned);
  await page.keyboard.press("Control+Shift+z");
  assert.equal(await focused(page), `${warned} (?)`);

  await correct(page, "tablet", "konprimitu");
  for (let step = 0; step < 3; step++) await page.click("#undo");
  await page.locator("#count", { hasText: "Confirmed: 0 / 4" }).waitFor();
  assert.deepEqual(await texts(page, "#glossary-size, .state"), ["", "", "", "", "0"]);
});

pageTest("the riskiest sentences can come first, and the result keeps the report's order", async (page) => {
  const report = ["Take the tablet.", "She has no fever.", "Do not drink alcohol."];
  await page.route("**/review/sentences", async (route) => {
    const json = await (await route.fetch()).json();
    assert.ok(json.sentences.every(({ risk }) => risk > 0 && risk < 1));
    [0.4, 0.1, 0.7].forEach((risk, index) => (json.sentences[index].risk = risk));
    await route.fulfill({ json });
  });
  await paste(page, report.join("\n"));
  const basque = await texts(page, BASQUE);
  await page.selectOption("#order", "risk");
  assert.deepEqual(await shown(page), [report[2], report[0], report[1]]);
  assert.deepEqual(await texts(page, ".risk:visible"), ["Risk: 70%", "Risk: 40%", "Risk: 10%"]);
  await editor(page, 0).focus();
  await page.keyboard.press("Control+Enter");
  assert.equal(await focused(page), basque[0]);
  assert.equal(readFileSync((await download(page, "#download")).path, "utf8"), basque.join("\n"));
  await page.selectOption("#order", "written");
  assert.deepEqual(await shown(page), report);
});

pageTest("a correction takes its word's part of speech, or says why it changes nothing", async (page) => {
  await paste(page, "We will monitor the patient.\nHe has heart failure.\nTake the tablet.");
  // The Basque has no shape of a verb, and the English is a noun too.
  assert.match(await correct(page, "monitor", "ikusi"), /Sentences changed: 1/);
  assert.match(await editor(page, 0).textContent(), /ikusiko/);
  assert.match(await correct(page, "heart failure", "porrot", "failure"), /Nothing changed.*longer term.*heart failure/);
  assert.match(await correct(page, "tablet", "pilula"), /Nothing changed.*already uses/);
  assert.match(await correct(page, "tablet", "belaun", "knee"), /Nothing changed.*does not have/);
  assert.match(await correct(page, "tablet", "hori", "the"), /Nothing changed.*grammar rule/);
});

pageTest("in a report of 2,000 sentences, an edit redraws and sends its own alone", async (page, t) => {
  const report = Array.from({ length: 2000 }, (_, index) => `Take ${index + 2} mg daily.`);
  await open(page, "#open", "long.txt", report.join("\n"));
  assert.match(await page.textContent("#count"), /0 \/ 2000/);
  await editor(page, 1500).click();
  await row(page, 1500).locator(".word").first().waitFor();
  assert.ok((await page.locator("li:has(.word)").count()) < 300, "only rows near the screen have spans");

  await page.evaluate(() => {
    window.redrawn = new Set();
    const note = (records) => records.forEach(({ target }) => window.redrawn.add((target.parentElement ?? target).closest?.("li.columns")));
    new MutationObserver(note).observe(document.getElementById("sentences"), { subtree: true, characterData: true, attributeFilter: ["aria-pressed"] });
  });
  const sent = page.waitForRequest(/review\/check/);
  const pause = await editor(page, 1500).evaluate(async () => {
    const start = performance.now();
    document.execCommand("insertText", false, " 7 ");
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    return performance.now() - start;
  });
  t.diagnostic(`from a keystroke to the next frame: ${Math.round(pause)} ms`);
  const answer = await (await (await sent).response()).json();
  assert.deepEqual(answer.map(({ source }) => source), [report[1500]]);
  assert.ok((await page.evaluate(() => window.redrawn.size)) < 100);
});

pageTest("a report under review shows every state of a sentence", async (page) => {
  await paste(page, "The left lung is normal.\nShe has no fever.");
  await editor(page, 1).fill("Ez dauka sukarrik.");
  for (const index of [0, 1]) await row(page, index).locator(".confirm").click();
  await download(page, "#save-work");
  await open(page, "#open", "discharge.docx", wordFile(
    "Diagnosis: acute pancreatitis", "He has a severe headache. She has no fever.", "The right lung is normal.",
    "Take 500 mg of paracetamol every 8 hours.", "Do not drink alcohol."));
  await row(page, 0).locator(".confirm").click();
  await word(page, "headache").click();
  await editor(page, 4).fill("Hartu 50 mg parasetamol 8 orduz behin.");
  await row(page, 4).locator(".warnings li").first().waitFor();
  assert.deepEqual(await texts(page, ".state"), ["", "", "memory", "", "edited", ""]);
  assert.equal(await page.locator(".suggestion:visible").count(), 1);
  await screenshot(page, "review-page");
}, { width: 1200, height: 800 });

test("every kind of warning has a message in Basque", () => {
  const source = (path) => readFileSync(`${__dirname}/../../src/${path}`, "utf8");
  const variants = /enum WarningKind \{(.*?)\n\}/s.exec(source("translation.rs"))[1].match(/(?<=^ {4})\w+(?=,$)/gm);
  const kinds = variants.map((name) => name.replace(/\B[A-Z]/g, "-$&").toLowerCase());
  const worded = source("server/pages/review/warnings.js").match(/(?<=^ {2}"?)[a-z-]+(?="?: \[)/gm);
  assert.deepEqual(kinds.filter((kind) => !worded.includes(kind)), []);
});
