// The findings, each as a card with its source.

import { highlighted, prose } from "./code.js";
import { button, el, fill, place } from "./dom.js";
import { bytes, percent } from "./units.js";

/** How many lines an excerpt shows before and after that of the finding. */
const [LINES_BEFORE, LINES_AFTER] = [3, 4];

/**
 * @param {Finding} finding
 * @param {Links} links
 */
function excerpt({ file, line }, links) {
  const lines = links.files.get(file) ?? [];
  if (line < 1 || line > lines.length) return null;
  const numbers = d3.range(Math.max(1, line - LINES_BEFORE), Math.min(lines.length, line + LINES_AFTER) + 1);
  const rows = numbers.map((number) =>
    el(
      "div",
      number === line ? "line culprit" : "line",
      el("span", "number", `${number}`),
      highlighted(lines[number - 1]),
    ),
  );
  return fill(el("div", "excerpt"), rows);
}

/**
 * The repair is often in the holder, so it leads to its source if only one binding has its name.
 * @param {string} holder
 * @param {Run} run
 * @param {Links} links
 */
function holderLink(holder, { time }, links) {
  const centres = time?.centres.filter(({ label, name }) => label === holder || name === holder) ?? [];
  const location = centres.length === 1 && centres[0].location;
  const code = el("code", "", holder);
  if (!location || !links.files.has(location.file)) return code;
  return button("link", () => links.showLine(location.file, location.first), code);
}

/**
 * @param {Finding} finding
 * @param {number} rank
 * @param {Run} run
 * @param {Links} links
 */
function findingCard(finding, rank, run, links) {
  const { binding, file, line, retained_by: holders } = finding;
  const producer = `${finding.module}.${binding}`;
  const isInChart = run.heap?.dimensions.some(
    ({ name, bands }) => name === "producer" && bands.includes(producer),
  );
  const title = el("h3", "", finding.title, ": ", el("code", "", binding));
  const size = el(
    "div",
    "size",
    el("strong", "", bytes(finding.bytes)),
    `${percent(finding.share)} of space × time`,
  );
  const chain = holders.flatMap((holder, index) => [
    index > 0 && el("span", "arrow", "←"),
    holderLink(holder, run, links),
  ]);
  return el(
    "article",
    "card finding",
    el(
      "header",
      "",
      el("span", "rank", `${rank + 1}`),
      title,
      finding.hidden_by_speculation && el("span", "badge", "hidden by speculation"),
      size,
    ),
    el(
      "div",
      "explanation",
      el("p", "", ...prose(finding.summary)),
      holders.length > 0 && el("p", "holders", el("span", "label", "Held by"), ...chain),
      el("p", "advice", el("span", "label", "Try"), ...prose(finding.advice)),
    ),
    el(
      "div",
      "evidence",
      el(
        "div",
        "caption",
        file !== "" && place(links, file, line),
        isInChart && button("link", () => links.showProducer(producer), "Show in the heap chart"),
      ),
      excerpt(finding, links),
    ),
  );
}

/**
 * @param {Run} run
 * @param {Links} links
 */
export function findingsView(run, links) {
  if (!run.findings) {
    const text =
      "Leaks are only looked for in the profile of `hsc profile` or `+RTS -hall`, which says what is used and what holds it.";
    return [el("p", "card empty", ...prose(text))];
  }
  if (run.findings.length === 0) {
    return [
      el(
        "p",
        "card empty sound",
        el("strong", "", "No leak was found. "),
        "Little of the heap is kept in vain.",
      ),
    ];
  }
  return run.findings.map((finding, rank) => findingCard(finding, rank, run, links));
}
