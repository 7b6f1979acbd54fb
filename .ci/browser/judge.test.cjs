// Uses the judges' page as a judge would. `.ci/browser-test` runs this file.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { after } = require("node:test");
const { MATXINMED, screenshot, testsOf, texts } = require("./harness.cjs");

const MARKUP = "<img src=x onerror=alert(1)>";
const ITEMS = [
  ["pleural effusion", "pleurako isuri", "isuri pleural"],
  ["kidney stone", "giltzurruneko harri", "giltzurrun-harri"],
  ["head injury", "buruko lesio", "buruaren lesio"],
  ["skin rash", "azaleko erupzio", "larruazaleko erupzio"],
  [MARKUP, "<b>bat</b>", "<i>bi</i>"],
];
const CONTROLS = readFileSync(`${__dirname}/../../src/judging/controls.tsv`, "utf8").split("\n").map((line) => line.split("\t"));

const folder = mkdtempSync(`${tmpdir()}/judge-`);
const [a, b, votes] = ["a.tsv", "b.tsv", "votes"].map((name) => `${folder}/${name}`);
[a, b].forEach((path, side) => writeFileSync(path, ITEMS.map((item) => `${item[0]}\t${item[side + 1]}\n`).join("")));
after(() => rmSync(folder, { recursive: true }));
const pageTest = testsOf("/", [], ["judge", "serve", a, b, "--votes", votes]);

/** @param {string} name */
const votesOf = (name) => readFileSync(votes, "utf8").split("\n").filter((line) => line.includes(`"judge":"${name}"`)).length;

/** @type {(page: import("playwright-core").Page, count: number) => Promise<unknown>} */
const saved = (page, count) => page.getByText(`Votes saved: ${count}`).waitFor();

/** @type {(page: import("playwright-core").Page, name: string, count?: number) => Promise<void>} */
async function enter(page, name, count = 0) {
  await page.fill("#name", name);
  await page.keyboard.press("Enter");
  await saved(page, count);
}

pageTest("a judge votes by mouse and by key, comes back, and is counted", async (page) => {
  await screenshot(page, "judge-entry");
  await enter(page, "Ane 1");
  await screenshot(page, "judge");
  const shown = [];
  for (let count = 1; await page.isVisible("#question"); count += 1) {
    const english = await page.textContent("#english");
    const side = (await texts(page, "#choices [lang]")).indexOf([...ITEMS, ...CONTROLS].find((item) => item[0] === english)[1]);
    shown.push(english);
    await (count % 2 ? page.keyboard.press(String(side + 1)) : page.click(["#first", "#second"][side]));
    await saved(page, count);
    assert.equal(votesOf("ane 1"), count);
    if (count === 2) await page.reload().then(() => enter(page, "Ane 1", 2));
  }
  assert.ok(shown.includes(MARKUP) && shown.length > ITEMS.length);
  assert.ok(await page.isVisible("#finished"));
  const report = JSON.parse(execFileSync(MATXINMED, ["judge", "report", votes, "--json"]));
  assert.deepEqual(report.wins, [5, 0]);
});

pageTest("a vote whose answer is lost is saved once", async (page) => {
  await enter(page, "jon");
  await page.route("**/vote", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await page.click("#neither");
  await page.getByText("The server did not answer").waitFor();
  await page.click("#neither");
  await saved(page, 1);
  assert.equal(votesOf("jon"), 1);

  await page.click("#language");
  assert.equal(await page.textContent("#status"), "jon · Gordetako botoak: 1");
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await screenshot(page, "judge-narrow");
}, { width: 360, height: 640 });
