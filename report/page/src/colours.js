// The colours of bands and frames. Each suits both themes, so a change of theme needs no redrawing.

const HUES = [255, 60, 165, 20, 305, 100, 205, 345, 135, 280, 40, 185];

export const GREY = "var(--grey)";

/** Waste is warm, and use is cool. */
const PHASE_COLOURS = new Map([
  ["void", shade(20, 0)],
  ["drag", shade(60, 1)],
  ["lag", shade(100, 2)],
  ["use", shade(255, 0)],
  ["inherent use", shade(205, 1)],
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
  if (name === "(stack)") return shade(305, 1);
  const phase = dimension === "biography" && PHASE_COLOURS.get(name);
  return phase || shade(HUES[rank % HUES.length], (rank % 2) + Math.floor(rank / HUES.length));
}

/**
 * A colour for each centre. Those of one module are alike.
 * @param {TimeProfile} time
 */
export function centreColours({ centres }) {
  const weights = d3.rollups(centres, (group) => d3.sum(group, (centre) => centre.own[1]), (centre) => centre.module);
  const ranks = new Map(d3.sort(weights, ([, weight]) => -weight).map(([module], rank) => [module, rank]));
  return centres.map(({ module, label, isRuntime }) => {
    if (isRuntime || module === "" || module === "MAIN") return GREY;
    const spread = ([...label].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 1009, 0) % 9) - 4;
    const hue = HUES[(ranks.get(module) ?? 0) % HUES.length] + 3 * spread;
    return `light-dark(oklch(${0.84 + 0.008 * spread} 0.085 ${hue}), oklch(${0.46 + 0.008 * spread} 0.095 ${hue}))`;
  });
}
