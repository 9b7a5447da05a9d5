// The charts of the heap and of process memory, drawn with d3.

import { clipped, el, fill } from "./dom.js";
import { bytes, moment } from "./units.js";

/** @typedef {import("./bands.js").Band & { colour: string }} ColouredBand */

const MARGIN = { top: 14, right: 16, bottom: 26, left: 62 };

/**
 * Empties `host`, and draws axes in it.
 * @param {HTMLElement} host
 * @param {HeapProfile} heap
 * @param {{ height: number, peak: number, label: string }} options
 */
function plot(host, heap, { height, peak, label }) {
  const width = host.clientWidth;
  const steps = height > 200 ? 5 : 2;
  const x = d3.scaleLinear([0, heap.totals.duration || 1], [MARGIN.left, width - MARGIN.right]);
  const y = d3.scaleLinear([0, Math.max(peak, 8)], [height - MARGIN.bottom, MARGIN.top]).nice(2 * steps);
  const svg = d3.select(fill(host, [])).append("svg").attr("width", width).attr("height", height);
  svg.attr("role", "img").attr("aria-label", label);
  const sizes = d3
    .axisLeft(y)
    .ticks(steps)
    .tickSize(MARGIN.left + MARGIN.right - width)
    .tickPadding(8);
  sizes.tickFormat((size) => bytes(size.valueOf()).replace(/\.0+ |(\.\d)0 /, "$1 "));
  svg.append("g").attr("class", "axis grid").attr("transform", `translate(${MARGIN.left})`).call(sizes);
  const times = d3
    .axisBottom(x)
    .ticks(width / 110)
    .tickSize(4)
    .tickPadding(6);
  times.tickFormat((time) => moment(heap, time.valueOf()));
  svg
    .append("g")
    .attr("class", "axis")
    .attr("transform", `translate(0,${height - MARGIN.bottom})`)
    .call(times);

  /**
   * The shape between two sizes at each point. The run starts with an empty heap.
   * @param {(point: number) => number} lower
   * @param {(point: number) => number} upper
   */
  const between = (lower, upper) => {
    const corners = [[0, 0, 0], ...heap.points.map(({ time }, point) => [time, lower(point), upper(point)])];
    const area = /** @type {d3.Area<number[]>} */ (d3.area());
    return area
      .x(([time]) => x(time))
      .y0(([, low]) => y(low))
      .y1(([, , high]) => y(high))
      .digits(1)(corners);
  };

  /**
   * Follows the pointer with a rule, and a note on the nearest point.
   * @param {(point: number, target: Element) => [string, number][]} sizesAt
   */
  const follow = (sizesAt) => {
    const rule = svg.append("line").attr("class", "rule").attr("y1", MARGIN.top).attr("y2", y(0));
    const note = host.appendChild(el("div", "note"));
    svg.on("pointermove", (/** @type {PointerEvent} */ event) => {
      const [left, top] = d3.pointer(event);
      const point = d3.bisector((/** @type {Point} */ each) => each.time).center(heap.points, x.invert(left));
      const { time } = heap.points[point];
      const rows = sizesAt(point, /** @type {Element} */ (event.target));
      rule.attr("x1", x(time)).attr("x2", x(time));
      fill(note, [
        el("div", "when", `at ${moment(heap, time)}`),
        ...rows.map(([name, size]) => el("div", "", clipped(name), el("strong", "", bytes(size)))),
      ]);
      note.style.left = `${Math.max(0, left < width / 2 ? left + 16 : left - 16 - note.offsetWidth)}px`;
      note.style.top = `${Math.max(0, top - note.offsetHeight - 8)}px`;
    });
  };
  return { svg, x, y, between, follow };
}

/**
 * The largest band is at the bottom.
 * @param {HTMLElement} host
 * @param {HeapProfile} heap
 * @param {ColouredBand[]} bands
 * @param {(band: ColouredBand) => void} choose
 */
export function drawBands(host, heap, bands, choose) {
  const stack = /** @type {d3.Stack<unknown, number, ColouredBand>} */ (/** @type {unknown} */ (d3.stack()));
  const layers = stack.keys(bands).value((point, band) => band.sizes[point])(d3.range(heap.points.length));
  const totals = layers.at(-1)?.map(([, top]) => top) ?? [];
  const { svg, x, y, between, follow } = plot(host, heap, {
    height: 320,
    peak: d3.max(totals) ?? 0,
    label: "Live heap over time",
  });
  const paths = svg.append("g").selectAll("path").data(layers).join("path").attr("class", "band");
  paths.attr("d", (layer) =>
    between(
      (point) => layer[point][0],
      (point) => layer[point][1],
    ),
  );
  paths.style("fill", ({ key }) => key.colour).on("click", (_, { key }) => choose(key));

  const marks = svg.append("g").selectAll("g").data(heap.marks).join("g").attr("class", "mark");
  marks.attr("transform", ([time]) => `translate(${Math.min(x(time), x.range()[1])})`);
  marks.append("line").attr("y1", MARGIN.top).attr("y2", y(0));
  marks
    .append("path")
    .attr("d", "M-5 4h10l-5 9z")
    .append("title")
    .text(([, text]) => text || "marker");

  follow((point, target) => {
    const band = bands[paths.nodes().indexOf(target)];
    /** @type {[string, number]} */
    const all = ["all bands", totals[point]];
    return band ? [[band.name, band.sizes[point]], all] : [all];
  });
  /** Fades all bands but one, or none. */
  return (/** @type {ColouredBand | null} */ band) =>
    paths.classed("faded", ({ key }) => band !== null && key !== band);
}

/**
 * @param {HTMLElement} host
 * @param {HeapProfile} heap
 * @param {number} base The memory that is there whatever the heap holds.
 */
export function drawMemory(host, heap, base) {
  const { points, totals } = heap;
  const peak = Math.max(totals.peakMemory, totals.peakLive);
  const { svg, between, follow } = plot(host, heap, { height: 130, peak, label: "Process memory over time" });
  svg
    .append("path")
    .attr("class", "process")
    .attr(
      "d",
      between(
        () => 0,
        (point) => points[point].memory,
      ),
    );
  svg
    .append("path")
    .attr("class", "base")
    .attr(
      "d",
      between(
        () => 0,
        (point) => Math.min(points[point].memory, points[point].live + base),
      ),
    );
  svg
    .append("path")
    .attr("class", "live")
    .attr(
      "d",
      between(
        () => 0,
        (point) => points[point].live,
      ),
    );
  follow((point) => [
    ["process", points[point].memory],
    ["live data", points[point].live],
  ]);
}
