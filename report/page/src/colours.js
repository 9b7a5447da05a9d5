// The colours of bands and frames. Each suits both themes, so a change of theme needs no redrawing.

import { ALLOCATION, TIME } from "./units.js";

const HUES = [255, 60, 165, 20, 305, 100, 205, 345, 135, 280, 40, 185];

export const GREY = "var(--grey)";

/** The phases keep their colours whatever their size. */
const PHASE_COLOURS = new Map([
  ["void", shade(20, 0)],
  ["drag", shade(60, 1)],
  ["lag", shade(100, 3)],
  ["use", shade(240, 0)],
  ["idle", shade(280, 1)],
  ["inherent use", shade(165, 1)],
]);

/**
 * @param {number} hue
 * @param {number} lighter
 */
function shade(hue, lighter) {
  return `light-dark(oklch(${0.68 + 0.065 * lighter} 0.14 ${hue}), oklch(${0.62 + 0.065 * lighter} 0.125 ${hue}))`;
}

/**
 * @param {string} dimension
 * @param {string} name
 * @param {number} rank
 */
export function bandColour(dimension, name, rank) {
  if (name === "(stack)") return shade(345, 1);
  const phase = dimension === "biography" && PHASE_COLOURS.get(name);
  return phase || shade(HUES[rank % HUES.length], (rank % 2) + Math.floor(rank / HUES.length));
}

/**
 * @param {number} rank Of a module.
 * @param {number} spread From -4 to 4, to tell its centres apart.
 */
function frameColour(rank, spread) {
  const [hue, lighter] = [HUES[rank % HUES.length] + 2 * spread, 0.008 * spread];
  // Modules that are not in the key are pale, so as not to pass for one that is.
  const chroma = rank < HUES.length ? 0.09 : 0.025;
  return `light-dark(oklch(${0.84 + lighter} ${chroma} ${hue}), oklch(${0.46 + lighter} ${chroma} ${hue}))`;
}

/**
 * A colour for each centre, alike within a module, and a key to the modules that cost most.
 * @param {TimeProfile} time
 */
export function centreColours({ centres, total }) {
  /** @param {Centre} centre */
  const isColoured = ({ module, isRuntime }) => !isRuntime && module !== "" && module !== "MAIN";
  /** @param {Centre} centre */
  const weight = ({ own }) => d3.sum([TIME, ALLOCATION], (metric) => own[metric] / total[metric]);
  const weights = d3.rollups(
    centres.filter(isColoured),
    (group) => d3.sum(group, weight),
    (centre) => centre.module,
  );
  const ranked = d3.sort(weights, ([, sum]) => -sum);
  /** @param {Centre} centre */
  const isVisible = ({ inherited }) =>
    [TIME, ALLOCATION].some((metric) => inherited[metric] > total[metric] / 200);
  const visible = new Set(centres.filter(isVisible).map(({ module }) => module));
  const ranks = new Map(ranked.map(([module], rank) => [module, rank]));
  const colours = centres.map((centre) => {
    const hash = [...centre.label].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 1009, 0);
    return isColoured(centre) ? frameColour(ranks.get(centre.module) ?? 0, (hash % 9) - 4) : GREY;
  });
  const modules = ranked
    .slice(0, HUES.length)
    .map(([module], rank) => ({ module, colour: frameColour(rank, 0) }));
  return { colours, modules: modules.filter(({ module }) => visible.has(module)) };
}
