// What the pages' tests share: a server and a browser for each test file, and a watched page for each test.

const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { createInterface } = require("node:readline");
const { after, before, test } = require("node:test");
const { chromium } = require("playwright-core");

const { CHROMIUM, MATXINMED, SCREENSHOTS } = process.env;

/**
 * Starts `matxinmed serve`, or another command that serves, with these options, and gives the function that declares a test of the
 * page at `path`. The page must raise no error and load nothing from elsewhere.
 */
function testsOf(path, options = [], command = ["serve"]) {
  let server, origin, browser;

  before(async () => {
    server = spawn(MATXINMED, [...command, "--port", "0", ...options]);
    const [line] = await once(createInterface({ input: server.stderr }), "line");
    origin = line.match(/http:\S+/)?.[0] ?? assert.fail(line);
    const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-quic"];
    browser = await chromium.launch({ executablePath: CHROMIUM, args, timeout: 300_000 });
  });

  after(async () => {
    await browser?.close();
    server.kill();
  });

  return (name, steps, viewport = { width: 1200, height: 800 }) =>
    test(name, async (t) => {
      const context = await browser.newContext({ viewport, locale: "en-GB" });
      t.after(() => context.close());
      await context.grantPermissions(["clipboard-read", "clipboard-write"]);
      context.setDefaultTimeout(60_000);
      const faults = [];
      context.on("weberror", (fault) => faults.push(fault.error().message));
      context.on("console", (line) => /Content.Security/.test(line.text()) && faults.push(line.text()));
      context.on("request", (request) => request.url().includes(origin) || faults.push(request.url()));
      const page = await context.newPage();
      await page.goto(new URL(path, origin).href);
      await steps(page, t);
      assert.deepEqual(faults, []);
    });
}

const texts = (page, selector) => page.locator(selector).allTextContents();

/** Takes a screenshot, if `.ci/browser-test` was given a folder for them. */
const screenshot = (page, name) => SCREENSHOTS && page.screenshot({ path: `${SCREENSHOTS}/${name}.png` });

/** Presses a button, and gives the name and the path of the file that comes down. */
async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return { name: file.suggestedFilename(), path: await file.path() };
}

module.exports = { MATXINMED, download, screenshot, testsOf, texts };
