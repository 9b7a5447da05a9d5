// Quantities as people read them.

/** The indices of `Amounts`. */
export const [TIME, ALLOCATION, ENTRIES] = [0, 1, 2];

/** @param {number} value */
function threeFigures(value) {
  return value.toFixed(value < 9.995 ? 2 : value < 99.95 ? 1 : 0);
}

/** @param {number} count */
export function bytes(count) {
  const units = ["B", "kB", "MB", "GB", "TB", "PB"];
  let power = 0;
  while (count / 1000 ** power >= 999.5 && power < units.length - 1) power += 1;
  return `${power === 0 ? Math.round(count) : threeFigures(count / 1000 ** power)} ${units[power]}`;
}

/** @param {number} time */
export function seconds(time) {
  return time < 0.9995 ? `${Math.round(time * 1000)} ms` : `${threeFigures(time)} s`;
}

/** @param {number} share */
export function percent(share) {
  return `${(100 * share || 0).toFixed(1)}%`;
}

export const grouped = new Intl.NumberFormat("en").format;

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 */
export function counted(count, one, many) {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/**
 * @param {TimeProfile} time
 * @param {number} metric
 * @param {number} count
 */
export function amount(time, metric, count) {
  if (metric === TIME) return seconds(count * time.tickSeconds);
  return metric === ALLOCATION ? bytes(count) : counted(count, "entry", "entries");
}

/**
 * A heap profile's time axis counts seconds, or megabytes allocated.
 * @param {HeapProfile} heap
 */
export function timeSymbol({ unit }) {
  return unit === "seconds" ? "s" : unit === "megabytes" ? "MB" : unit;
}

/**
 * @param {HeapProfile} heap
 * @param {number} time
 */
export function moment(heap, time) {
  const isBrief = heap.unit === "seconds" && heap.totals.duration < 1;
  return `${d3.format(".4~r")(isBrief ? 1000 * time : time)} ${isBrief ? "ms" : timeSymbol(heap)}`;
}
