// What the tests of the review page share.

const BASQUE = '#sentences p[lang="eu"]';

/** Waits until the page has done what it was asked. */
const settled = (page) => page.waitForFunction(() => !/…$/.test(document.getElementById("status").textContent));

async function paste(page, report) {
  await page.fill("#report", report);
  await page.getByRole("button", { name: "Translate" }).click();
  await settled(page);
  await page.waitForSelector("#sentences .word");
}

const word = (page, text) => page.locator(".word").getByText(text, { exact: true }).first();

module.exports = { BASQUE, paste, settled, word };
