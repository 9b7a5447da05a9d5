// Runs hsc and a browser for the tests. HSC names the compiler, and CHROMIUM the browser if it is not on the path.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const REPOSITORY = resolve(import.meta.dirname, "../../..");
export const SAMPLES = join(REPOSITORY, "report/samples");

const HSC = process.env.HSC ?? join(REPOSITORY, "target/release/hsc");
/** Long enough for a busy machine. */
const PATIENCE = 120_000;

export const folder = mkdtempSync(join(tmpdir(), "hsc-page-"));

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((path) => join(path, "chromium"))
    .find(existsSync);
assert(executablePath, "chromium is not on the path; install it, or set CHROMIUM");
const browser = await chromium.launch({ executablePath });

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function run(program, ...args) {
  return execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
}

export const hsc = (...args) => run(HSC, ...args);

export function write(name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

/** Opens a file. The test fails if the page has an error, or asks for anything that is not on disk. */
export async function open(test, file, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1360, height: 900 }, offline: true, ...options });
  const [problems, url] = [[], pathToFileURL(resolve(folder, file)).href];
  page.setDefaultTimeout(PATIENCE);
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || problems.push(request.url()));
  test.after(async () => {
    await page.close();
    assert.deepEqual(problems, []);
  });
  await page.goto(url);
  return page;
}

/** Waits until the elements of a locator have these texts, and fails with those that they have. */
export async function assertTexts(locator, expected) {
  const deadline = Date.now() + PATIENCE / 4;
  let texts = await locator.allTextContents();
  while (JSON.stringify(texts) !== JSON.stringify(expected) && Date.now() < deadline) {
    await locator.page().waitForTimeout(50);
    texts = await locator.allTextContents();
  }
  assert.deepEqual(texts, expected);
}
