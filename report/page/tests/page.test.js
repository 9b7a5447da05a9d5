// The page, used as its reader would use it.
/* global d3 */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { REPOSITORY, SAMPLES, assertTexts, folder, hsc, open, write } from "./support.js";
import { heapProfile, large, timeProfile } from "./synthetic.js";

const PROGRAMS = join(REPOSITORY, "testsuite/runner/tests/end_to_end/programs");

const press = (page, section, name) =>
  page.locator(section).getByRole("button", { name, exact: true }).click();
const frame = (page, name) => page.locator(`#flame g[name="${name}"] rect`).first();

/** Clicks a point that is inside a band of the chart, which its centre need not be. */
async function clickBand(page, name) {
  await page.locator(".legend button").first().waitFor();
  const rank = (await page.locator(".legend .name").allTextContents()).findIndex((text) =>
    text.includes(name),
  );
  const band = page.locator(".band").nth(rank);
  await band.scrollIntoViewIfNeeded();
  const { x, y } = await band.evaluate((path) => {
    const box = path.getBoundingClientRect();
    const x = box.left + 0.8 * box.width;
    const inside = d3.range(box.top, box.bottom).filter((y) => document.elementFromPoint(x, y) === path);
    return { x, y: d3.median(inside) };
  });
  await page.mouse.click(x, y);
}

function sample(context, options) {
  hsc("report", join(SAMPLES, "exact.prof"), join(SAMPLES, "stacks.hp"), "-o", "sample.html");
  return open(context, "sample.html", options);
}

test("the flame graph changes its measure, searches and zooms", async (context) => {
  const page = await sample(context);
  await frame(page, "fib").hover();
  await assertTexts(page.locator(".details"), ["Main.fib92 ms (21.5%), of which its own 58 ms (13.6%)"]);
  await press(page, "#flame", "Allocation");
  await page.getByLabel("Search the graph").fill("FIB");
  await assertTexts(page.locator(".details"), ["Matches: 94.6 MB (41.0%)"]);
  await press(page, "#flame", "Entries");
  await frame(page, "fib").click();
  await assertTexts(page.locator(".d3-flame-graph-label"), ["MAIN", "Main.CAF", "main", "fib", "<+>"]);
  await assertTexts(page.locator(".panel h3"), ["Main.fib"]);
  await press(page, "#flame", "Zoom out");
  await frame(page, "main.\\\\").waitFor();
});

test("the table sorts and filters, and leads to callers, callees and the source", async (context) => {
  const page = await sample(context);
  const firstThree = page.locator("tbody tr:nth-child(-n + 3) td:first-child");
  await assertTexts(firstThree, ["main.\\", "fib", "<+>"]);
  await press(page, "#centres", "Own alloc");
  await assertTexts(firstThree, ["fib", "main", "main.\\"]);
  await press(page, "#centres", "Cost centre");
  await assertTexts(firstThree, ["<+>", "CAF", "CAF"]);
  await page.getByLabel("Filter the table").fill("fib");
  await assertTexts(page.locator("td"), ["fib", "Main", "1,028,457", "13.6%", "28.5%", "21.5%", "41.0%"]);
  await page.locator("tbody tr").click();
  await assertTexts(page.locator(".callers button > *"), ["Main.main", "1,028,457", "21.5%", "41.0%"]);
  await page.locator(".callees button", { hasText: "Main.<+>" }).click();
  await press(page, ".panel", "Main.hs:6");
  await assertTexts(page.locator(".marked > *"), ["8.0%", "12.5%", "514,228", "6", "a <+> b = a + b * 2"]);
});

test("void, by module, by producer takes two clicks", async (context) => {
  hsc("profile", join(PROGRAMS, "Lives.hs"), "-o", "lives", "--", "+RTS", "--census-every=1g");
  const page = await open(context, "lives/report.html");
  await clickBand(page, "void");
  await assertTexts(page.locator('#heap [aria-pressed="true"]'), ["module"]);
  await clickBand(page, "Main");
  await assertTexts(page.locator('#heap [aria-pressed="true"], .chip .name'), ["producer", "void", "Main"]);

  // The program never uses a chain of 8,000 links.
  await press(page, "#heap", "description");
  await assertTexts(page.locator(".legend button").first().locator(".name, .label + .count"), [
    "Link",
    "192 kB",
  ]);
  await press(page, "#heap", "Remove the filter biography: void");
  await assertTexts(page.locator('#heap [aria-pressed="true"], .chip .name'), ["biography", "Main"]);
  assert.match(
    await page.locator(".reasons").textContent(),
    /^The process at its largest: [\d.]+ MB.*live data/,
  );
});

test("a finding shows its source, and leads to its band", async (context) => {
  const leak = join(REPOSITORY, "testsuite/leaks/lazy-accumulator/Leaky.hs");
  hsc("profile", leak, "-o", "leak", "--", "+RTS", "--census-every=1m");
  const [{ binding, line, advice }] = JSON.parse(readFileSync(join(folder, "leak/findings.json")));
  const page = await open(context, "leak/report.html");
  const card = page.locator(".finding").first();
  await assertTexts(card.locator("h3 code"), [binding]);
  await assertTexts(card.locator(".advice"), [`Try${advice.replaceAll("`", "")}`]);
  await assertTexts(card.locator(".culprit code"), [readFileSync(leak, "utf8").split("\n")[line - 1]]);
  await card.getByRole("button", { name: "Show in the heap chart" }).click();
  assert((await page.locator(".chip .name").textContent()).includes(binding));
});

test("the page follows the system's theme, has a switch, and fits a phone", async (context) => {
  const page = await sample(context, { colorScheme: "dark", viewport: { width: 400, height: 800 } });
  const lightness = () => page.evaluate(() => d3.lab(getComputedStyle(document.body).backgroundColor).l);
  assert((await lightness()) < 15);
  await page.getByLabel("Light or dark").click();
  assert((await lightness()) > 90);
  await frame(page, "fib").waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 400);
});

test("names, paths and source stay text", async (context) => {
  const names = [
    "</script><b>x",
    "<img src=x onerror=throw(1)>",
    "<!--<script>",
    "&amp;\"'${a}`\u2028(",
    "__proto__",
  ];
  const [file, source] = ["<b>&/constructor.hs", `-- ${names.join(" ")}`];
  write(file, source);
  write(
    "odd.prof",
    timeProfile(
      names.map((name) => [name, name, `${file}:1:1`]),
      6,
      (n) => n - 1,
    ),
  );
  write("odd.hp", heapProfile(3, () => names.map((name, n) => [name, 9 - n])).replace("-hc", "-hd"));
  hsc("report", "odd.prof", "odd.hp", "-o", "odd.html");
  const page = await open(context, "odd.html");
  await assertTexts(page.locator(".d3-flame-graph-label"), [...names, names[0]]);
  await assertTexts(page.locator(".legend .name"), names);
  await assertTexts(page.locator("h1, .panel .place, #source code"), [names[0], `${file}:1`, source]);
  await page.getByLabel("Search the graph").fill("\u2028(x");
  await assertTexts(page.locator(".details"), ["Matches: 0 B (0.0%)"]);
  await frame(page, "__proto__").hover();
  await clickBand(page, names[1]);
  await assertTexts(page.locator(".chip .name"), [names[1]]);
  assert.equal(await page.locator("b, img, main script").count(), 0);
});

test("10,000 stacks and 1,000 censuses make a page of few elements", async (context) => {
  Object.entries(large()).forEach(([name, text]) => write(name, text));
  hsc("report", "large.prof", "large.hp", "-o", "large.html");
  const page = await open(context, "large.html");
  await assertTexts(page.locator(".tile:nth-child(even) small"), ["in 10,000 stacks", "over 1,000 censuses"]);
  await page.locator(".legend button", { hasText: "f99" }).click();
  await assertTexts(page.locator(".legend .name"), [
    "(999)f99/g999",
    "(699)f99/g699",
    "(399)f99/g399",
    "(99)f99/g99",
  ]);
  await frame(page, "f13").click();
  await page.getByLabel("Filter the table").fill("f2999");
  await page.locator("tbody tr").click();
  await press(page, ".panel", "Long.hs:29991");
  await assertTexts(page.locator(".marked code"), ["line29991 = 29990"]);
  assert((await page.locator("*").count()) < 15_000);
});

test("a very deep stack and a run in which nothing was measured still give a page", async (context) => {
  write(
    "deep.prof",
    timeProfile(
      [
        ["f", "M", ""],
        ["g", "M", ""],
      ],
      1500,
      (n) => n - 1,
    ),
  );
  write(
    "idle.prof",
    timeProfile([["MAIN", "MAIN", "<built-in>"]], 1, () => 0),
  );
  write(
    "idle.hp",
    heapProfile(0, () => []),
  );
  hsc("report", "deep.prof", "-o", "deep.html");
  hsc("report", "idle.prof", "idle.hp", "-o", "idle.html");
  await frame(await open(context, "deep.html"), "g").click();
  const idle = await open(context, "idle.html");
  await idle.getByText("Nothing of this kind was measured.").waitFor();
  await idle.getByText("No census found any live data.").waitFor();
});
