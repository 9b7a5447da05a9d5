// Each export, given to the program that it is for. The figures are those in `samples/exact.prof`.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import { SAMPLES, assertTexts, folder, hsc, open, run, write } from "./support.js";
import { heapProfile, timeProfile } from "./synthetic.js";

const SPEEDSCOPE = join(import.meta.dirname, "../node_modules/speedscope/dist/release");
const PROFILE = join(SAMPLES, "exact.prof");

/** The total, own cost and name in the row that speedscope's table has for a centre. */
async function speedscopeRow(context, file, name) {
  const page = await open(context, join(SPEEDSCOPE, "index.html"));
  await page.locator("input[type=file]").setInputFiles(join(folder, file));
  await page.getByText("Sandwich").click();
  return page
    .locator("tr", { has: page.getByTitle(name).or(page.getByText(name, { exact: true })) })
    .locator("td");
}

test("speedscope's JSON fits its schema, and speedscope reads it", async (context) => {
  hsc("report", PROFILE, "-o", "a.speedscope.json");
  const json = (path) => JSON.parse(readFileSync(path));
  const validate = new Ajv({ strict: false }).compile(json(join(SPEEDSCOPE, "file-format-schema.json")));
  assert(validate(json(join(folder, "a.speedscope.json"))), JSON.stringify(validate.errors));
  await assertTexts(await speedscopeRow(context, "a.speedscope.json", "Main.fib"), [
    "92.00ms (22%)",
    "58.00ms (14%)",
    "Main.fib",
  ]);
});

test("speedscope reads the folded stacks", async (context) => {
  hsc("report", PROFILE, "--metric", "alloc", "-o", "a.folded");
  await assertTexts(await speedscopeRow(context, "a.folded", "Main.fib"), [
    "94,617,952 (41%)",
    "65,821,184 (29%)",
    "Main.fib",
  ]);
});

test("pprof reads every metric, with source positions", () => {
  hsc("report", PROFILE, "-o", "a.pb.gz");
  const top = (...options) => run("go", "tool", "pprof", "-symbolize=none", "-top", ...options, "a.pb.gz");
  assert.match(top(), /of 427ms total[^]* 58ms .* 92ms .* Main\.fib\n/);
  assert.match(
    top("-sample_index=alloc_space", "-unit=B"),
    /of 230668344B total[^]* 65821184B .* 94617952B .* Main\.fib\n/,
  );
  assert.match(top("-sample_index=entries", "-lines"), / 1028457 .* Main\.fib Main\.hs:12\n/);
});

test("a browser draws the SVG flame graph to scale", async (context) => {
  hsc("report", PROFILE, "--metric", "alloc", "-o", "flame.svg");
  const page = await open(context, "flame.svg");
  const box = (title) => page.locator("g", { hasText: title }).locator("rect").boundingBox();
  const [all, fib, plus] = [
    await box("MAIN: 231 MB"),
    await box("Main.fib: 94.6 MB"),
    await box("Main.<+>: 28.8 MB"),
  ];
  assert.equal(Math.round((1000 * fib.width) / all.width), 410);
  assert(plus.x === fib.x && plus.y > fib.y);
});

test("a browser draws the SVG heap chart to scale, and names stay text", async (context) => {
  const names = ["<a>&]]>", "\"'\u{1F600}"];
  write(
    "two.hp",
    heapProfile(4, () => [
      [names[0], 3000],
      [names[1], 1000],
    ]),
  );
  write(
    "odd.prof",
    timeProfile([["</svg>\u0001", "M", ""]], 2, () => 0),
  );
  hsc("report", "two.hp", "-o", "heap.svg");
  hsc("report", "odd.prof", "-o", "odd.svg");
  const page = await open(context, "heap.svg");
  await assertTexts(page.locator("g text"), [`75.0% ${names[0]}`, `25.0% ${names[1]}`]);
  const [lower, upper] = await page
    .locator("polygon")
    .evaluateAll((all) => all.map((band) => band.getBBox().height));
  assert.equal(Math.round((100 * lower) / upper), 75);
  await assertTexts((await open(context, "odd.svg")).locator("g text"), ["M.</svg>\uFFFD", "M.</svg>\uFFFD"]);
});
