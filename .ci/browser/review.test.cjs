// Uses the review page as a reviewer would. `.ci/browser-test` runs this file.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { MATXINMED, download, screenshot, testsOf, texts } = require("./harness.cjs");
const { BASQUE, paste, word } = require("./review.cjs");

const pageTest = testsOf("/");


pageTest("a word lights up its counterpart and shows its facts", async (page) => {
  await paste(page, "She has no fever. Take the tablet.");
  assert.deepEqual(await texts(page, BASQUE), ["Ez du sukarrik.", "Hartu pilula."]);
  await word(page, "fever").hover();
  assert.deepEqual(await texts(page, ".lit"), ["fever", "sukarrik"]);
  const facts = await texts(page, "#facts dd");
  assert.deepEqual(facts.slice(0, 4), ["fever", "sukar", "Built-in dictionary", "386661006"]);

  // An emoji is one character to the server, and two to JavaScript.
  await paste(page, "Diagnosis 😀: cough");
  await word(page, "cough").hover();
  assert.deepEqual(await texts(page, ".lit"), ["cough", "eztula"]);
});

pageTest("a correction is declined everywhere, and --dict reads its glossary", async (page) => {
  const report = "She has no fever.\nFever\n";
  const corrected = "Ez du kalenturarik.\nKalentura\n";
  await paste(page, report);
  await word(page, "sukarrik").click();
  await page.fill("#basque-term", "kalentura");
  await page.click("#correction .primary");
  await page.waitForSelector(".word.user");
  assert.deepEqual(await texts(page, BASQUE), corrected.trim().split("\n"));

  const glossary = await download(page, "#save-glossary");
  assert.equal(String(execFileSync(MATXINMED, ["--dict", glossary.path], { input: report })), corrected);
  assert.equal(readFileSync((await download(page, "#download")).path, "utf8"), corrected);
  await page.click("#copy");
  await page.getByText("Copied.").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), corrected);

  await page.getByRole("button", { name: "Remove: fever" }).click();
  await word(page, "sukarrik").waitFor();
});

pageTest("an alternative can be picked with the keyboard alone", async (page) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab", "Tab");
  await page.keyboard.type("Diagnosis: headache");
  await press("Control+Enter");
  await page.waitForSelector("#sentences li");
  const [first] = await texts(page, BASQUE);
  while (!(await page.locator(".word:focus").count())) await press("Tab");
  await press("ArrowRight");
  assert.equal((await texts(page, ".lit"))[0], "headache");
  await press("Enter", "Shift+Tab", "Shift+Tab", "Enter");
  await page.waitForSelector(":focus > .word.user");
  const both = [first, ...(await texts(page, BASQUE))].sort();
  assert.deepEqual(both, ["Diagnostikoa: buruko mina", "Diagnostikoa: zefalea"]);
});

pageTest("markup in a report is shown as text", async (page) => {
  const report = "<img src=x onerror=alert(1)> <b>fever</b>";
  await paste(page, report);
  await page.getByRole("button", { name: "Tree" }).first().click();
  await page.waitForSelector(".tree svg");
  assert.equal((await texts(page, '#sentences p[lang="en"]')).join(" "), report);
  assert.equal(await page.locator("main img, main b").count(), 0);
});

pageTest("a dropped file comes back in its own format, and a bad one is named", async (page) => {
  const drop = async (name, content) => {
    const dataTransfer = await page.evaluateHandle(([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      return transfer;
    }, [name, content]);
    await page.dispatchEvent("#report", "drop", { dataTransfer });
  };
  await drop("note.html", "<p>Do <b>not</b> take it.</p>");
  await word(page, "hartu").waitFor();
  const file = await download(page, "#download");
  assert.deepEqual([file.name, readFileSync(file.path, "utf8")], ["note.eu.html", "<p><b>Ez</b> hartu.</p>"]);
  await drop("scan.pdf", "%PDF-1.7");
  await page.locator("#error", { hasText: /scan\.pdf.*PDF/ }).waitFor();
  assert.equal(await page.innerText("#name"), "note.html");
});

const REPORT = `Diagnosis: acute pancreatitis
He has a severe headache. She has no fever.
The left lung is normal. Take one tablet daily.
Allergies: glorbish`;

pageTest("warnings and the chunk tree are plain to see", async (page) => {
  await paste(page, REPORT);
  assert.match(await page.innerText(".has-warning .warnings"), /Warning.*glorbish/);
  await page.getByRole("button", { name: "Tree" }).nth(1).click();
  await page.waitForSelector(".tree svg");
  assert.deepEqual(await texts(page, ".tree .relation"), ["subj", "amod", "obj"]);
  await word(page, "headache").click();
  assert.equal(await page.inputValue("#english-term"), "headache");
});

pageTest("it speaks Basque and fits a narrow screen", async (page) => {
  await paste(page, REPORT);
  await page.click("#language");
  assert.equal(await page.innerText("#input .primary"), "Itzuli");
  assert.equal(await page.getAttribute("html", "lang"), "eu");
  assert.equal(await page.textContent(".has-warning .warnings > :first-child"), "Abisua (hitz ezezaguna): «glorbish» ingelesez utzi da");
  await word(page, "sukarrik").click();
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  const field = await page.locator("#basque-term").boundingBox();
  assert.ok(field.y >= 0 && field.y + field.height <= 740);
  await screenshot(page, "narrow");
}, { width: 360, height: 740 });
