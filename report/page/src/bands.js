// Grouping and filtering the series of a heap profile.

/**
 * @typedef {object} Band
 * @property {number} number In its dimension, or -1 for the sum of small bands.
 * @property {string} name
 * @property {Float64Array} sizes At each point.
 * @property {number} area Space × time.
 * @property {number} peak
 */

/**
 * @typedef {object} Filter Lets through the series that have one of some bands in a dimension.
 * @property {number} dimension
 * @property {Set<number>} bands
 */

/**
 * The space × time of each series. A point stands for the time since the one before.
 * @param {HeapProfile} heap
 */
export function seriesAreas({ series, points }) {
  const lengths = points.map(({ time }, index) => time - (points[index - 1]?.time ?? 0));
  return series.map(({ start, bytes }) =>
    bytes.reduce((sum, size, index) => sum + size * lengths[start + index], 0),
  );
}

/**
 * The largest bands of a dimension, and then the sum of the others, whose numbers are in `rest`.
 * @param {HeapProfile} heap
 * @param {number[]} areas Of the series.
 * @param {number} dimension
 * @param {Filter[]} filters
 * @param {number} most
 */
export function groupBands(heap, areas, dimension, filters, most) {
  const passes = (/** @type {number} */ index) =>
    filters.every((filter) => filter.bands.has(heap.series[index].bands[filter.dimension]));
  const bandOf = (/** @type {number} */ index) => heap.series[index].bands[dimension];
  const groups = d3
    .groups(d3.range(areas.length).filter(passes), bandOf)
    .map(([number, members]) => ({ number, members, area: d3.sum(members, (index) => areas[index]) }))
    .sort((a, b) => b.area - a.area);
  const rest = groups.length > most + 1 ? groups.splice(most) : [];
  if (rest.length > 0) {
    groups.push({
      number: -1,
      members: rest.flatMap(({ members }) => members),
      area: d3.sum(rest, ({ area }) => area),
    });
  }
  /** @type {Band[]} */
  const bands = groups.map(({ number, members, area }) => {
    const sizes = new Float64Array(heap.points.length);
    for (const member of members) {
      const { start, bytes } = heap.series[member];
      bytes.forEach((size, index) => (sizes[start + index] += size));
    }
    const name = number < 0 ? `${rest.length} others` : heap.dimensions[dimension].bands[number];
    return { number, name, sizes, area, peak: d3.max(sizes) ?? 0 };
  });
  return { bands, rest: new Set(rest.map(({ number }) => number)) };
}
