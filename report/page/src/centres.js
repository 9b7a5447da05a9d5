// The table of cost centres, and the callers and callees of the one that is selected.

import { button, clipped, el, fill, meter, place, searchBox } from "./dom.js";
import { ALLOCATION, ENTRIES, TIME, amount, counted, grouped, percent } from "./units.js";

/** How many rows the table starts with, and how many more each click adds. */
const [FIRST_ROWS, MORE_ROWS] = [15, 200];
const MOST_NEIGHBOURS = 200;

/** @type {{ title: string, metric?: number, key: (centre: Centre) => string | number }[]} */
const COLUMNS = [
  { title: "Cost centre", key: (centre) => centre.label },
  { title: "Module", key: (centre) => centre.module },
  { title: "Entries", metric: ENTRIES, key: (centre) => centre.own[ENTRIES] },
  { title: "Own time", metric: TIME, key: (centre) => centre.own[TIME] },
  { title: "Own alloc", metric: ALLOCATION, key: (centre) => centre.own[ALLOCATION] },
  { title: "Total time", metric: TIME, key: (centre) => centre.inherited[TIME] },
  { title: "Total alloc", metric: ALLOCATION, key: (centre) => centre.inherited[ALLOCATION] },
];

/**
 * @param {TimeProfile} time
 * @param {number} metric
 * @param {number} count
 */
export function costCell(time, metric, count) {
  if (metric === ENTRIES) return el("span", "count", grouped(count));
  const share = count / time.total[metric] || 0;
  const cell = meter(count === 0 ? "zero" : metric === TIME ? "time" : "allocation", share, percent(share));
  return Object.assign(cell, { title: amount(time, metric, count) });
}

/**
 * The parent of each stack, and its costs: its own entries, and time and allocation with all that it calls.
 * @param {TimeProfile} time
 */
function calls({ stacks, centres }) {
  /** @type {number[]} */
  const path = [];
  const all = stacks.map(([depth, centre, own], index) => {
    path[depth] = index;
    return { centre, parent: path[depth - 1], costs: centres[centre].isRuntime ? [0, 0, 0] : [...own] };
  });
  for (const { parent, costs } of all.slice(1).reverse()) {
    for (const metric of [TIME, ALLOCATION]) all[parent].costs[metric] += costs[metric];
  }
  return all
    .slice(1)
    .map(({ centre, parent, costs }) => ({ caller: all[parent].centre, callee: centre, costs }));
}

/**
 * @param {TimeProfile} time
 * @param {string} title
 * @param {{ centre: number, costs: number[] }[]} edges
 * @param {(centre: number) => void} select
 */
function neighbours(time, title, edges, select) {
  const sums = d3.rollups(
    edges.filter(({ centre }) => !time.centres[centre].isRuntime),
    (group) => [TIME, ALLOCATION, ENTRIES].map((metric) => d3.sum(group, ({ costs }) => costs[metric])),
    ({ centre }) => centre,
  );
  const rows = d3
    .sort(
      sums,
      ([, costs]) => -costs[TIME],
      ([, costs]) => -costs[ALLOCATION],
    )
    .slice(0, MOST_NEIGHBOURS)
    .map(([centre, costs]) => {
      const cells = [ENTRIES, TIME, ALLOCATION].map((metric) => costCell(time, metric, costs[metric]));
      return button("row", () => select(centre), clipped(time.centres[centre].name), ...cells);
    });
  const headings = [`${title} (${grouped(sums.length)})`, "Entries", "Time", "Alloc"].map((text) =>
    el("span", "", text),
  );
  return el(
    "div",
    `neighbours ${title.toLowerCase()}`,
    el("div", "row heading", ...headings),
    fill(el("div", "rows"), rows),
  );
}

/**
 * @param {TimeProfile} time
 * @param {Links} links
 */
export function centresView(time, links) {
  const { centres } = time;
  const edges = calls(time);
  const listed = d3.range(centres.length).filter((index) => !centres[index].isRuntime);
  // Sorting is stable, so this order settles ties.
  listed.sort((a, b) => centres[b].inherited[ALLOCATION] - centres[a].inherited[ALLOCATION]);
  let order = { column: COLUMNS[time.total[TIME] > 0 ? 3 : 4], isDescending: true };
  let [sought, limit, selected] = ["", FIRST_ROWS, -1];

  const [body, footer, panel] = [el("tbody"), el("div", "footer"), el("aside", "panel")];
  const headings = COLUMNS.map((column) => {
    const sort = () => {
      order = {
        column,
        isDescending: order.column === column ? !order.isDescending : column.metric !== undefined,
      };
      drawTable();
    };
    return el("th", "", button("", sort, column.title));
  });

  function sorted() {
    const compare = order.isDescending ? d3.descending : d3.ascending;
    const found = listed.filter((index) => centres[index].name.toLowerCase().includes(sought));
    return found.sort((a, b) => compare(order.column.key(centres[a]), order.column.key(centres[b])));
  }

  /** @param {number} index */
  function tableRow(index) {
    const cells = COLUMNS.map(({ metric, key }) => {
      const value = key(centres[index]);
      return el("td", "", metric === undefined ? clipped(`${value}`) : costCell(time, metric, Number(value)));
    });
    const row = el("tr", index === selected ? "selected" : "", ...cells);
    row.dataset.centre = `${index}`;
    row.tabIndex = 0;
    row.onclick = () => select(index);
    row.addEventListener("keydown", (event) => event.key === "Enter" && select(index));
    return row;
  }

  function drawTable() {
    const rows = sorted();
    const direction = order.isDescending ? "descending" : "ascending";
    headings.forEach((heading, index) =>
      heading.setAttribute("aria-sort", COLUMNS[index] === order.column ? direction : "none"),
    );
    fill(body, rows.slice(0, limit).map(tableRow));
    const showMore = () => {
      limit += MORE_ROWS;
      drawTable();
    };
    const count = `${grouped(Math.min(limit, rows.length))} of ${counted(rows.length, "centre", "centres")}`;
    fill(footer, [count, rows.length > limit && button("link", showMore, "Show more")]);
  }

  /** @param {number} index */
  function select(index) {
    const { name, location, own, inherited } = centres[index];
    selected = index;
    for (const row of body.rows) row.classList.toggle("selected", row.dataset.centre === `${index}`);
    /** @param {Amounts} costs */
    const spell = (costs) =>
      `${amount(time, TIME, costs[TIME])} and ${amount(time, ALLOCATION, costs[ALLOCATION])}`;
    const callers = edges
      .filter(({ callee }) => callee === index)
      .map(({ caller, costs }) => ({ centre: caller, costs }));
    const callees = edges
      .filter(({ caller }) => caller === index)
      .map(({ callee, costs }) => ({ centre: callee, costs }));
    fill(panel, [
      el("h3", "", el("code", "", name)),
      location && place(links, location.file, location.first),
      el("p", "", `${spell(own)} of its own; ${spell(inherited)} with what it calls.`),
      neighbours(time, "Callers", callers, select),
      neighbours(time, "Callees", callees, select),
    ]);
  }

  const search = searchBox("Filter the table", (text) => {
    sought = text;
    drawTable();
  });
  links.selectCentre = select;
  drawTable();
  sorted().slice(0, 1).forEach(select);

  const note = time.isRounded
    ? "These figures come from rounded percentages; +RTS -P gives exact ones."
    : "A total includes what a centre calls.";
  const table = el("div", "scroller", el("table", "", el("thead", "", el("tr", "", ...headings)), body));
  const toolbar = el("div", "toolbar", el("span", "hint", note), el("span", "spacer"), search);
  return [el("div", "card split", el("div", "", toolbar, table, footer), panel)];
}
