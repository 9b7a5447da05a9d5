// Puts the page together.

import { centresView } from "./centres.js";
import { button, el } from "./dom.js";
import { findingsView } from "./findings.js";
import { flameView } from "./flame.js";
import { heapView } from "./heap.js";
import { sourceView } from "./source.js";
import { ALLOCATION, TIME, amount, bytes, counted, timeSymbol } from "./units.js";

/** @param {Run} run */
function tiles({ time, heap }) {
  /** @type {string[][]} */
  const all = [];
  if (time) {
    const { collecting, waiting, profiling } = time;
    const besides = Object.entries({ collecting, waiting, profiling }).filter(([, ticks]) => ticks > 0);
    const note = besides.map(([activity, ticks]) => `${amount(time, TIME, ticks)} ${activity}`).join(", ");
    all.push([
      "Time",
      amount(time, TIME, time.total[TIME]),
      note ? `besides ${note}` : counted(time.total[TIME], "tick", "ticks"),
    ]);
    all.push([
      "Allocated",
      bytes(time.total[ALLOCATION]),
      `in ${counted(time.stacks.length, "stack", "stacks")}`,
    ]);
  }
  if (heap && heap.totals.censuses > 0) {
    const { peakLive, peakMemory, area, censuses } = heap.totals;
    all.push([
      "Peak live heap",
      bytes(peakLive),
      peakMemory > 0 ? `in a process of ${bytes(peakMemory)}` : "at the largest census",
    ]);
    all.push([
      "Space × time",
      `${bytes(area)}·${timeSymbol(heap)}`,
      `over ${counted(censuses, "census", "censuses")}`,
    ]);
  }
  return all.map(([title, value, note]) =>
    el("div", "card tile", el("span", "", title), el("strong", "", value), el("small", "", note)),
  );
}

/** The page follows the system's theme until this is pressed. */
function themeSwitch() {
  const root = document.documentElement;
  const flip = () => {
    const isDark = root.style.colorScheme
      ? root.style.colorScheme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    root.style.colorScheme = isDark ? "light" : "dark";
  };
  const element = Object.assign(button("plain theme", flip, el("i")), { title: "Light or dark" });
  element.setAttribute("aria-label", element.title);
  return element;
}

/** @param {Run} run */
function showRun(run) {
  const { time, heap, findings } = run;
  /** Each view replaces the link that leads to it. @type {Links} */
  const links = {
    files: new Map(run.sources.map(([name, text]) => [name, text.replace(/\r?\n$/, "").split(/\r?\n/)])),
    showLine() {},
    showProducer() {},
    selectCentre() {},
  };
  /** @type {[string, string, HTMLElement[] | null][]} */
  const views = [
    ["findings", "Findings", findingsView(run, links)],
    ["heap", "Heap", heap && heapView(heap, links)],
    ["flame", "Flame graph", time && flameView(time, links)],
    ["centres", "Cost centres", time && centresView(time, links)],
    ["source", "Source", time || findings ? sourceView(run, links) : null],
  ];
  const [navigation, sections] = [el("nav"), el("div")];
  for (const [id, title, view] of views) {
    if (!view) continue;
    const count = id === "findings" && findings?.length ? el("span", "badge", `${findings.length}`) : null;
    navigation.append(Object.assign(el("a", "", title, count), { href: `#${id}` }));
    sections.append(Object.assign(el("section", "", el("h2", "", title), ...view), { id }));
  }
  document.title = `${run.program} · hsc report`;
  document.body.append(
    el(
      "header",
      "top",
      el("div", "", el("span", "logo", "hsc"), el("h1", "", run.program), navigation, themeSwitch()),
    ),
    el(
      "main",
      "",
      el("p", "job", el("code", "", run.job), el("span", "", run.date)),
      ...run.warnings.map((warning) => el("p", "warning", warning)),
      el("div", "tiles", ...tiles(run)),
      sections,
    ),
  );
}

showRun(JSON.parse(document.getElementById("data")?.textContent ?? ""));
