// Haskell source and prose with names in it.

import { el } from "./dom.js";

const KEYWORDS =
  "case|class|data|deriving|do|else|foreign|if|import|in|infix[lr]?|instance|let|module|newtype|of|qualified|then|type|where";

/** The name of the group that matches is the token's class. */
const TOKEN = new RegExp(
  [
    String.raw`(?<comment>--+(?![!#$%&*+./<=>?@\\^|~:-]).*|\{-.*?(?:-\}|$))`,
    String.raw`(?<literal>"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.\w*)'|\d[\w.]*)`,
    String.raw`(?<keyword>(?:${KEYWORDS})(?![\w']))`,
    String.raw`(?<type>\p{Lu}[\p{L}\d_']*)`,
    String.raw`[\p{L}_][\p{L}\d_']*|[!#$%&*+./<=>?@\\^|~:-]+`,
  ].join("|"),
  "gu",
);

/** A longer line is data, and gets no colours. */
const LONGEST_COLOURED = 1000;

/**
 * Each line is coloured on its own, so the inside of a long comment is coloured as code.
 * @param {string} line
 */
export function highlighted(line) {
  const code = el("code");
  let shown = 0;
  for (const match of line.length <= LONGEST_COLOURED ? line.matchAll(TOKEN) : []) {
    const kind = Object.entries(match.groups ?? {}).find(([, text]) => text !== undefined);
    if (!kind) continue;
    code.append(line.slice(shown, match.index), el("span", kind[0], match[0]));
    shown = match.index + match[0].length;
  }
  code.append(line.slice(shown));
  return code;
}

/**
 * Prose whose names are in backticks.
 * @param {string} text
 */
export function prose(text) {
  return text.split("`").map((part, index) => (index % 2 === 1 ? el("code", "", part) : part));
}
