// Profiles in GHC's formats, of any size and with any names.

/** A time profile whose stack number n is below number `parentOf(n)`, and has n ticks, kilobytes and entries. */
export function timeProfile(centres, stacks, parentOf) {
  const nodes = Array.from({ length: stacks }, (_, n) => {
    return { id: n % centres.length, entries: n, alloc: 1000 * n, ticks: n, children: [] };
  });
  nodes.slice(1).forEach((node, before) => nodes[parentOf(before + 1)].children.push(node));
  const cost_centres = centres.map(([label, module, src_loc], id) => ({ id, label, module, src_loc }));
  return JSON.stringify({ program: centres[0][0], tick_interval: 1000, cost_centres, profile: nodes[0] });
}

/** A heap profile whose bands are a function of the census, as pairs of a name and a size. */
export function heapProfile(censuses, bandsAt) {
  const samples = Array.from({ length: censuses }, (_, census) => {
    const rows = bandsAt(census).map(([name, bytes]) => `${name}\t${bytes}\n`);
    return `BEGIN_SAMPLE ${census + 1}\n${rows.join("")}END_SAMPLE ${census + 1}\n`;
  });
  return `JOB "program +RTS -hc"\nDATE "today"\nSAMPLE_UNIT "seconds"\nVALUE_UNIT "bytes"\n${samples.join("")}`;
}

/** The files of a run with 10,000 stacks and 1,000 censuses of 1,000 bands. */
export function large() {
  const centres = Array.from({ length: 3000 }, (_, n) => [
    `f${n}`,
    `M${n % 40}`,
    `Long.hs:${10 * n + 1}:1-9`,
  ]);
  const bands = (census) =>
    Array.from({ length: 1000 }, (_, n) => [`(${n})f${n % 300}/g${n}`, n * (census % 97)]);
  return {
    "large.prof": timeProfile(centres, 10_000, (n) => Math.floor((n - 1) / 3)),
    "large.hp": heapProfile(1000, bands),
    "Long.hs": Array.from({ length: 30_000 }, (_, n) => `line${n + 1} = ${n}\n`).join(""),
  };
}
