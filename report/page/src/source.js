// The source, with costs beside each line.

import { seriesAreas } from "./bands.js";
import { costCell } from "./centres.js";
import { highlighted, prose } from "./code.js";
import { button, clipped, el, fill, meter } from "./dom.js";
import { ALLOCATION, ENTRIES, TIME, percent } from "./units.js";

/** Of a line, in pixels. Only the lines in view are on the page, so a file may be of any length. */
const LINE_HEIGHT = 22;
const LINES_IN_VIEW = 26;
/** The index of a line's share of space × time, after its `Amounts`. */
const LIVE = 3;

/**
 * The costs of the lines that have any, by file. A centre's own costs stand at its first line.
 * @param {Run} run
 */
function lineCosts({ time, heap }) {
  /** @type {{ file: string, line: number, costs: number[] }[]} */
  const items = [];
  for (const { location, own } of time?.centres ?? []) {
    if (location) items.push({ file: location.file, line: location.first, costs: [...own, 0] });
  }
  const dimension = heap?.dimensions.findIndex(({ name }) => name === "line") ?? -1;
  if (heap && dimension >= 0) {
    const areas = seriesAreas(heap);
    const total = d3.sum(areas) || 1;
    heap.series.forEach(({ bands }, index) => {
      const [, file, line] = heap.dimensions[dimension].bands[bands[dimension]].match(/^(.*):(\d+)$/s) ?? [];
      if (file) items.push({ file, line: Number(line), costs: [0, 0, 0, areas[index] / total] });
    });
  }
  /** @param {typeof items} group */
  const sum = (group) =>
    [TIME, ALLOCATION, ENTRIES, LIVE].map((index) => d3.sum(group, ({ costs }) => costs[index]));
  return {
    byFile: d3.rollup(
      items,
      sum,
      ({ file }) => file,
      ({ line }) => line,
    ),
    hasLive: dimension >= 0,
  };
}

/**
 * The folder that all of some paths start with, with its slash.
 * @param {string[]} paths
 */
function commonFolder(paths) {
  const steps = paths[0].split("/").slice(0, -1);
  const folders = steps.map((_, index) => `${steps.slice(0, index + 1).join("/")}/`);
  return folders.findLast((folder) => paths.every((path) => path.startsWith(folder))) ?? "";
}

/**
 * @param {Run} run
 * @param {Links} links
 */
export function sourceView(run, links) {
  const [time, findings] = [run.time, run.findings ?? []];
  if (links.files.size === 0)
    return [el("p", "card empty", ...prose("No source file was found. `--source DIR` says where to look."))];
  const { byFile, hasLive } = lineCosts(run);

  /** The mean of a line's shares. @param {number[]} costs */
  const weight = (costs) => {
    const shares = time
      ? [TIME, ALLOCATION]
          .filter((metric) => time.total[metric] > 0)
          .map((metric) => costs[metric] / time.total[metric])
      : [];
    return d3.mean(hasLive ? [...shares, costs[LIVE]] : shares) ?? 0;
  };
  const files = d3.sort(
    [...links.files.keys()].map((name) => ({
      name,
      share: d3.sum(byFile.get(name)?.values() ?? [], weight),
    })),
    ({ share }) => -share,
  );
  let [file, marked] = [files[0].name, 0];

  const [lines, sheet, scroller] = [el("div", "lines"), el("div", "sheet"), el("div", "scroller")];
  const sharedFolder = commonFolder(files.map(({ name }) => name));
  const tabs = files.map(({ name, share }) => {
    const label = Object.assign(clipped(name.slice(sharedFolder.length)), { title: name });
    const figure = Object.assign(el("span", "count", percent(share)), {
      title: "Its mean share of the costs",
    });
    return button("row", () => open(name, 0), label, figure);
  });

  /** @param {number} number */
  function sourceLine(number) {
    const costs = byFile.get(file)?.get(number) ?? [0, 0, 0, 0];
    const cells = time
      ? [TIME, ALLOCATION, ENTRIES].map(
          (metric) => costs[metric] > 0 && costCell(time, metric, costs[metric]),
        )
      : [];
    if (hasLive) cells.push(costs[LIVE] > 0 && meter("live", costs[LIVE], percent(costs[LIVE])));
    const found = findings.filter((finding) => finding.file === file && finding.line === number);
    return el(
      "div",
      `line${found.length > 0 ? " culprit" : ""}${number === marked ? " marked" : ""}`,
      ...cells.map((cell) => el("span", "cost", cell)),
      el("span", "number", `${number}`),
      highlighted(links.files.get(file)?.[number - 1] ?? ""),
      ...found.map((finding) =>
        Object.assign(el("span", "badge", `finding ${findings.indexOf(finding) + 1}`), {
          title: finding.title,
        }),
      ),
    );
  }

  function drawLines() {
    const first = Math.max(0, Math.floor(scroller.scrollTop / LINE_HEIGHT) - 2 * LINES_IN_VIEW);
    const last = Math.min(links.files.get(file)?.length ?? 0, first + 5 * LINES_IN_VIEW);
    lines.style.top = `${first * LINE_HEIGHT}px`;
    fill(lines, d3.range(first + 1, last + 1).map(sourceLine));
  }

  /**
   * @param {string} name
   * @param {number} line Or 0 for the costliest.
   */
  function open(name, line) {
    [file, marked] = [name, line];
    const costliest = d3.greatest(byFile.get(name) ?? [], ([, costs]) => weight(costs))?.[0] ?? 0;
    tabs.forEach((tab, index) => tab.setAttribute("aria-pressed", `${files[index].name === name}`));
    sheet.style.height = `${(links.files.get(name)?.length ?? 0) * LINE_HEIGHT}px`;
    lines.replaceChildren();
    scroller.scrollTop = ((line || costliest) - LINES_IN_VIEW / 2) * LINE_HEIGHT;
    drawLines();
  }

  const titles = [...(time ? ["Time", "Alloc", "Entries"] : []), ...(hasLive ? ["Live"] : [])];
  const headings = el("div", "line heading", ...titles.map((title) => el("span", "cost", title)));
  const card = el(
    "div",
    "card listing",
    fill(el("div", "files"), tabs),
    el("div", "", headings, fill(scroller, [fill(sheet, [lines])])),
  );
  card.style.setProperty("--line", `${LINE_HEIGHT}px`);
  card.style.setProperty("--view", `${LINES_IN_VIEW * LINE_HEIGHT}px`);
  scroller.onscroll = drawLines;
  links.showLine = (name, line) => {
    open(name, line);
    card.parentElement?.scrollIntoView();
  };
  // It cannot be scrolled until it is on the page.
  queueMicrotask(() => open(file, 0));
  return [card];
}
