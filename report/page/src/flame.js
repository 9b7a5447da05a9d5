// The flame graph, drawn by d3-flame-graph.

import { centreColours } from "./colours.js";
import { button, choices, clipped, el, fill, onResize, searchBox, swatch } from "./dom.js";
import { ALLOCATION, TIME, amount, percent } from "./units.js";

/** Deeper stacks are counted in their ancestor at this depth. The library recurses. */
const DEEPEST_FRAME = 200;
/** Frames are drawn only if they are among this many of the widest, or as wide. */
const MOST_FRAMES = 1500;
/** With fewer ticks, a graph of time says little. */
const FEW_TICKS = 20;

/**
 * The frames in preorder, linked as a tree without those that cost nothing.
 * @param {TimeProfile} time
 * @param {number} metric
 * @param {boolean} withRuntime
 */
function frames({ stacks, centres }, metric, withRuntime) {
  /** @type {Frame[]} */
  const all = [];
  /** @type {Frame[]} */
  const path = [];
  for (const [depth, centre, own] of stacks) {
    if (depth <= DEEPEST_FRAME) {
      path.length = depth;
      const { label, name } = centres[centre];
      path.push({ name: label === "CAF" ? name : label, centre, value: 0, total: 0, children: [] });
      path[depth - 1]?.children.push(path[depth]);
      all.push(path[depth]);
    }
    if (withRuntime || !centres[centre].isRuntime) path[path.length - 1].value += own[metric];
  }
  for (const frame of all.toReversed()) {
    frame.children = frame.children.filter((child) => child.total > 0).sort((a, b) => b.total - a.total);
    frame.total = frame.value + d3.sum(frame.children, (child) => child.total);
  }
  return all;
}

/**
 * The cost of all stacks that have a match on them.
 * @param {Frame} frame
 * @param {boolean[]} matches
 * @returns {number}
 */
function matchedCost(frame, matches) {
  return matches[frame.centre] ? frame.total : d3.sum(frame.children, (child) => matchedCost(child, matches));
}

/**
 * @param {TimeProfile} time
 * @param {Links} links
 */
export function flameView(time, links) {
  const { colours, modules } = centreColours(time);
  let metric = time.total[TIME] < FEW_TICKS ? ALLOCATION : TIME;
  /** @type {boolean[] | null} */
  let matches = null;
  /** @type {{ chart: FlameGraph, root: Frame } | null} */
  let drawn = null;

  const graph = el("div", "graph");
  const details = el("div", "details");
  const runtime = Object.assign(el("input"), { type: "checkbox", onchange: draw });
  const reset = button("plain", () => drawn?.chart.resetZoom(), "Zoom out");
  const metrics = choices("Width of a frame", ["Time", "Allocation", "Entries"], (chosen) => {
    metric = chosen;
    draw();
  });
  const search = searchBox("Search the graph", (text) => {
    matches = text ? time.centres.map(({ name }) => name.toLowerCase().includes(text)) : null;
    drawn?.chart.update();
    describeAll();
  });

  /** @param {number} cost */
  const spell = (cost) => `${amount(time, metric, cost)} (${percent(cost / (drawn?.root.total ?? 0))})`;
  /** @param {Frame} frame */
  const costsOf = (frame) => `${spell(frame.total)}, of which its own ${spell(frame.value)}`;

  function describeAll() {
    const found = drawn && matches && `Matches: ${spell(matchedCost(drawn.root, matches))}`;
    fill(details, [found || (drawn && "Callers are above what they call. Click a frame to zoom in.")]);
  }

  function draw() {
    const all = frames(time, metric, runtime.checked);
    const [root] = all;
    metrics.press(metric);
    reset.disabled = true;
    drawn = null;
    fill(graph, [root.total === 0 && el("p", "empty", "Nothing of this kind was measured.")]);
    if (root.total > 0) {
      const cutOff =
        Float64Array.from(all, (frame) => frame.total)
          .sort()
          .at(-MOST_FRAMES) ?? 0;
      const chart = flamegraph
        .default()
        .width(graph.clientWidth)
        .cellHeight(24)
        .minFrameSize(d3.median([1, (graph.clientWidth * cutOff) / root.total, 8]) ?? 1)
        .transitionDuration(0)
        .inverted(true)
        .selfValue(true)
        .resetHeightOnZoom(true)
        .setLabelHandler(({ data }) => `${time.centres[data.centre].name}: ${costsOf(data)}`)
        .setColorMapper(({ data }) =>
          matches ? `var(--${matches[data.centre] ? "match" : "grey"})` : colours[data.centre],
        )
        .onHover(({ data }) => fill(details, [clipped(time.centres[data.centre].name), costsOf(data)]))
        .onClick(({ data, depth }) => {
          reset.disabled = depth === 0;
          if (depth > 0) links.selectCentre(data.centre);
        });
      drawn = { chart, root };
      d3.select(/** @type {HTMLElement} */ (graph))
        .datum(root)
        .call(chart);
    }
    describeAll();
  }

  graph.onmouseleave = describeAll;
  onResize(graph, draw);
  const hasRuntime = time.centres.some((centre) => centre.isRuntime);
  const toggle = hasRuntime && el("label", "toggle", runtime, "With the collector, waiting and profiling");
  const toolbar = el("div", "toolbar", metrics.element, toggle, el("span", "spacer"), reset, search);
  const key = el(
    "div",
    "key",
    ...modules.map(({ module, colour }) => el("span", "", swatch(colour), clipped(module))),
  );
  return [el("div", "card", toolbar, details, graph, key)];
}
