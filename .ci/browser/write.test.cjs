// Uses the report writer as a clinician would. `.ci/browser-test` runs this file.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { after } = require("node:test");
const { download, screenshot, testsOf, texts } = require("./harness.cjs");

const folder = mkdtempSync(`${tmpdir()}/write-`);
after(() => rmSync(folder, { recursive: true }));
writeFileSync(`${folder}/sct2_Description_Snapshot_INT.txt`, [
  "id\teffectiveTime\tactive\tconceptId\tlanguageCode\ttypeId\tterm",
  "1\t20200131\t1\t386661006\ten\t900000000000013009\tFever",
  "2\t20200131\t1\t386661006\tes\t900000000000013009\tfiebre\n",
].join("\n"));
writeFileSync(`${folder}/own.dic`, "1\nzorbitis\n");
const pageTest = testsOf("/write", ["--snomed", folder, "--hunspell", "/usr/share/hunspell/eu", "--hunspell", `${folder}/own.dic`]);

/** @import { Locator, Page } from "playwright-core" */

/** @type {(page: Page, heading: string) => Locator} */
const area = (page, heading) => page.getByRole("textbox", { name: heading, exact: true });

/** @type {(page: Page) => Promise<string>} */
const asText = async (page) => readFileSync((await download(page, "#save-text")).path, "utf8");

pageTest("terms are completed from English and from Basque", async (page) => {
  const diagnosis = area(page, "Diagnostikoa");
  await diagnosis.fill("😀 Heart fail");
  await page.locator("#completions li").first().getByText("bihotz-gutxiegitasun", { exact: true }).waitFor();
  await screenshot(page, "write-completion");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.keyboard.insertText("a eta bularreko mi");
  await page.locator("#completions").getByText("bularreko min", { exact: true }).click();
  await page.keyboard.insertText("a, sukar");
  await page.waitForSelector("#completions");
  await page.keyboard.press("Enter");
  assert.equal(await diagnosis.inputValue(), "😀 Bihotz-gutxiegitasuna eta bularreko mina, sukar\n");
});

pageTest("only what is confirmed is exported", async (page) => {
  await area(page, "Bilakaera").waitFor();
  await page.click("#save-text");
  await page.getByText("The report is empty.").waitFor();
  await area(page, "Ospitaleratzeko arrazoia").fill("Disnearekin etorri da.");
  await page.getByRole("checkbox", { name: "Ez du sukarrik." }).check();
  const body = "ALTA-TXOSTENA\n\nOSPITALERATZEKO ARRAZOIA\nDisnearekin etorri da.\n\nAZTERKETA FISIKOA\nEz du sukarrik.\n";
  assert.equal(await asText(page), body);
  assert.deepEqual(await texts(page, "#concepts mark"), ["Disnearekin", "sukarrik"]);

  await page.getByRole("combobox", { name: "Confirm: sukarrik" }).selectOption("absent");
  const concept = "Azterketa fisikoa: sukar · Fever · fiebre · 386661006 (EZ DAGO / ABSENT / AUSENTE)";
  assert.equal(await asText(page), `${body}\nSNOMED CT KONTZEPTUAK\n${concept}\n`);
  await page.evaluate(() => scrollTo(0, 0));
  await screenshot(page, "write");

  // The verdict was given on another sentence.
  await area(page, "Ez du sukarrik.").fill("Sukarra du.");
  assert.equal(await asText(page), body.replace("Ez du sukarrik.", "Sukarra du."));
});

pageTest("a misspelled word is found and corrected", async (page) => {
  const course = area(page, "Bilakaera");
  await course.fill("Pazientea etxerra joan da, BGBKrekin, 38an, zorbitis.");
  await page.waitForSelector(".misspelled");
  assert.deepEqual(await texts(page, ".misspelled"), ["etxerra"]);
  await page.click(".misspelled");
  const correction = page.locator(".corrections").getByText("etxera", { exact: true });
  await correction.waitFor();
  await screenshot(page, "write-spelling");
  await correction.click();
  await page.waitForSelector(".misspelled", { state: "detached" });
  assert.match(await course.inputValue(), /^Pazientea etxera joan da/);
});

pageTest("another template keeps what was written, and markup stays text in Word", async (page) => {
  await page.selectOption("#template", { label: "Cardiology discharge report" });
  await area(page, "Kateterismoa").fill("<img src=x onerror=alert(1)> & sukarra\u0001\tbi");
  await page.getByRole("checkbox", { name: "Erritmo sinusala du." }).check();
  await page.selectOption("#template", { label: "Gastroenterology discharge report" });
  await page.waitForSelector("#concepts q");
  assert.match(await page.textContent("#concepts q"), /^<img src=x/);
  const file = await download(page, "#save-word");
  const xml = execFileSync("unzip", ["-p", file.path, "word/document.xml"], { encoding: "utf8" });
  assert.deepEqual([...xml.matchAll(/<w:t [^>]*>([^<]*)/g)].map((run) => run[1]), [
    "Digestio-aparatuko alta-txostena", "Elektrokardiograma", "Erritmo sinusala du.",
    "Kateterismoa", "&lt;img src=x onerror=alert(1)&gt; &amp; sukarra ", "bi",
  ]);
  assert.equal(await page.evaluate(() => localStorage.length + sessionStorage.length), 0);
});

pageTest("with the server gone, the text can still be saved", async (page) => {
  await area(page, "Tratamendua").waitFor();
  await page.route("**/write/*", (route) => route.abort());
  await page.click("#language");
  await area(page, "Tratamendua").fill("Atsedena.");
  await page.getByText("Zerbitzariak ez du erantzun").waitFor();
  assert.equal(await asText(page), "ALTA-TXOSTENA\n\nTRATAMENDUA\nAtsedena.\n");
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await screenshot(page, "write-narrow");
}, { width: 360, height: 740 });
