// The heap over time. A click on a band keeps only that band, and splits it by the next dimension.

import { groupBands, seriesAreas } from "./bands.js";
import { drawBands, drawMemory } from "./chart.js";
import { GREY, bandColour } from "./colours.js";
import { button, choices, clipped, el, fill, onResize, swatch } from "./dom.js";
import { bytes, percent, timeSymbol } from "./units.js";

const MOST_BANDS = 11;

const PHASE_MEANINGS = new Map([
  ["use", "used, and to be used again"],
  ["idle", "waiting between two uses"],
  ["lag", "built, and not used yet"],
  ["drag", "kept after its last use"],
  ["void", "never used"],
  ["inherent use", "its uses cannot be seen"],
  ["(stack)", "calls that have not returned"],
]);

/**
 * Why the process is larger than its live data.
 * @param {HeapProfile} heap
 * @param {number} base The least by which it ever is.
 */
function memoryGap({ points }, base) {
  const { memory, live } = d3.greatest(points, (point) => point.memory) ?? points[0];
  const rest = Math.max(0, memory - live - base);
  /** @type {[string, number, string][]} */
  const parts = [
    ["var(--live)", live, "live data"],
    ["var(--base)", base, "is always there: code, libraries and the nursery"],
    [GREY, rest, "is the collector's room to copy, and profiling's tables and extra word for each object"],
  ];
  return [
    el("h3", "", `The process at its largest: ${bytes(memory)}`),
    ...parts.map(([colour, size, text]) =>
      el("p", "", swatch(colour), el("span", "", el("strong", "", bytes(size)), ` ${text}`)),
    ),
  ];
}

/**
 * @param {HeapProfile} heap
 * @param {Links} links
 */
export function heapView(heap, links) {
  if (heap.series.length === 0)
    return [el("p", "card empty", "No census found any live data. The run may have been too short.")];
  const areas = seriesAreas(heap);
  const names = heap.dimensions.map(({ name }) => name);
  let dimension = 0;
  /** @type {(import("./bands.js").Filter & { name: string })[]} */
  let filters = [];

  const [chart, legend, trail, memory] = [
    el("div", "chart bands"),
    el("div", "legend"),
    el("div", "trail"),
    el("div", "chart memory"),
  ];
  const grouping = choices("Group by", names, (chosen) => show(chosen, filters));

  /**
   * @param {number} newDimension
   * @param {typeof filters} newFilters
   */
  function show(newDimension, newFilters) {
    [dimension, filters] = [newDimension, newFilters];
    const { bands, rest } = groupBands(heap, areas, dimension, filters, MOST_BANDS);
    const coloured = bands.map((band, rank) => ({
      ...band,
      colour: band.number < 0 ? GREY : bandColour(names[dimension], band.name, rank),
    }));
    const total = d3.sum(bands, (band) => band.area);

    /** @param {import("./bands.js").Band} band */
    const choose = ({ number, name }) => {
      const others = filters.filter((filter) => filter.dimension !== dimension);
      const narrowed = [...others, { dimension, name, bands: number < 0 ? rest : new Set([number]) }];
      const next = names.findIndex((_, index) => !narrowed.some((filter) => filter.dimension === index));
      show(number < 0 || next < 0 ? dimension : next, narrowed);
    };
    const emphasise = drawBands(chart, heap, coloured, choose);
    const rows = coloured.map((band) => {
      const meaning = names[dimension] === "biography" && PHASE_MEANINGS.get(band.name);
      const label = el("span", "label", clipped(band.name), meaning && el("small", "", meaning));
      const figures = [bytes(band.peak), percent(band.area / total)].map((text) => el("span", "count", text));
      const row = button("row", () => choose(band), swatch(band.colour), label, ...figures);
      return Object.assign(row, {
        onpointerenter: () => emphasise(band),
        onpointerleave: () => emphasise(null),
      });
    });
    fill(legend, [
      el(
        "div",
        "row heading",
        ...["", names[dimension], "Peak", "Share"].map((text) => el("span", "", text)),
      ),
      ...rows,
    ]);
    grouping.press(dimension);
    drawTrail(total);
  }

  /** @param {number} total */
  function drawTrail(total) {
    const chips = filters.map((filter) => {
      const remove = () =>
        show(
          filter.dimension,
          filters.filter((other) => other !== filter),
        );
      const chip = button(
        "chip",
        remove,
        el("span", "", names[filter.dimension]),
        clipped(filter.name),
        el("span", "", "×"),
      );
      chip.setAttribute("aria-label", `Remove the filter ${names[filter.dimension]}: ${filter.name}`);
      return chip;
    });
    const size = `${bytes(total)}·${timeSymbol(heap)}, ${percent(total / d3.sum(areas))} of space × time`;
    const reset = button("link", () => show(0, []), "Show everything");
    fill(trail, filters.length > 0 ? [...chips, size, reset] : ["Click a band to look inside it."]);
  }

  const hasMemory = heap.totals.peakMemory > 0;
  const baseMemory = Math.max(0, d3.min(heap.points, (point) => point.memory - point.live) ?? 0);
  const card = el(
    "div",
    "card",
    el("div", "toolbar", el("span", "hint", "Group by"), grouping.element),
    trail,
    el("div", "beside", chart, legend),
    hasMemory && el("div", "beside gap", memory, fill(el("div", "reasons"), memoryGap(heap, baseMemory))),
  );
  links.showProducer = (name) => {
    const producers = names.indexOf("producer");
    show(0, [
      { dimension: producers, name, bands: new Set([heap.dimensions[producers].bands.indexOf(name)]) },
    ]);
    card.parentElement?.scrollIntoView();
  };
  onResize(chart, () => {
    show(dimension, filters);
    if (hasMemory) drawMemory(memory, heap, baseMemory);
  });
  return [card];
}
