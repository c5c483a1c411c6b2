/** Holds JSON text against the limits in one pass that builds nothing: parsed, it can take fifty times its size. */
import { InputError } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { formatNumber } from '../support/numbers.ts';

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,[]{}'].map((mark) =>
  mark.charCodeAt(0),
);

/** The outermost object's lists that have a limit, in a scenario, a graph or a location problem. */
const LISTS = new Map([
  ['nodes', LIMITS.nodes],
  ['sites', LIMITS.nodes],
  ['users', LIMITS.users],
  ['demands', LIMITS.demands],
]);

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Throws an InputError. Whether the text is JSON at all is left to the parser. */
export function refuseOversizeJson(text: string): void {
  const refuse = (at: number, what: string, most: number): never => {
    throw new InputError(`at line ${lineAt(text, at)} there are more ${what} than the limit of ${formatNumber(most)}.`);
  };
  // Per level of nesting: the commas so far, and whether it is an object.
  const [commas, isObject] = [new Int32Array(LIMITS.nesting + 1), new Uint8Array(LIMITS.nesting + 1)];
  let [depth, opened, nameStart, nameEnd] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      const start = ++at;
      for (; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
      if (depth === 1) [nameStart, nameEnd] = [start, at];
    } else if (code === COMMA) {
      if (++commas[depth] >= LIMITS.jsonFields && isObject[depth])
        refuse(at, 'fields in one object', LIMITS.jsonFields);
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > LIMITS.nesting) refuse(at, 'nested lists and objects', LIMITS.nesting);
      if (++opened > LIMITS.jsonObjects) refuse(at, 'lists and objects', LIMITS.jsonObjects);
      commas[depth] = 0;
      isObject[depth] = Number(code === OPEN_OBJECT);
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      if (depth === 2 && isObject[1] && !isObject[2]) refuseLongList(text.slice(nameStart, nameEnd), commas[2] + 1);
      if (--depth <= 0) return;
    }
  }
}

function refuseLongList(name: string, length: number): void {
  const most = LISTS.get(name) ?? Infinity;
  if (length > most)
    throw new InputError(`there are ${formatNumber(length)} ${name}; the limit is ${formatNumber(most)}.`);
}
