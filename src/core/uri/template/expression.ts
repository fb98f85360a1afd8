import { StdUriTemplate } from '@std-uritemplate/std-uritemplate';
import { checkLength } from '../../input/arguments';
import type { Expression, Operator } from './parse';
import { prefixOf, type Value } from './value';

/** A stretch of the result: punctuation, or text from the variable `name`. */
export interface Chunk {
  readonly text: string;
  readonly name?: string;
}

export const EXPANSION = 'An expanded template';

/** `{+x}` and `{#x}` let a value bring its own delimiters and escapes. */
export function isReserved(operator: Operator): boolean {
  return operator === '+' || operator === '#';
}

/** `{x}`, `{.x}` and `{;x}` are part of a segment, which their absence may leave empty or all dots. */
export function liesInSegment(operator: Operator): boolean {
  return operator === '' || operator === '.' || operator === ';';
}

/**
 * The library lays the expression out, with a mark such as `~0~` standing in for each piece of text.
 * The text is escaped here, because the mode decides how, and because the library lets `'()*` through
 * in `{x}`, and line breaks in `{+x}`.
 */
export function compileExpression(
  { operator, variables }: Expression,
  escape: (text: string) => string,
): (valueOf: (name: string) => Value | undefined) => Chunk[] {
  // An index stands in for the name too: {x:1,x} needs two values for one name.
  const source = `{${operator}${variables.map(({ explode }, index) => `v${index}${explode ? '*' : ''}`).join()}}`;

  return (valueOf) => {
    const texts: Chunk[] = [];
    const marked: Record<string, unknown> = {};
    let length = 0;
    const markOf = (text: string, name: string): string => {
      const escaped = escape(text);
      length += escaped.length;
      checkLength(length, EXPANSION);
      return `~${texts.push({ text: escaped, name }) - 1}~`;
    };
    for (const [index, { name, prefix }] of variables.entries()) {
      const value = valueOf(name);
      if (value === undefined) continue;
      const used = prefix === undefined ? value : prefixOf(value, prefix, isReserved(operator), name);
      marked[`v${index}`] = mapTexts(used, (text) => markOf(text, name));
    }

    const tokens = StdUriTemplate.expand(source, marked).match(/~\d+~|v\d+|[^]/g) ?? [];
    const chunks = tokens.map((token): Chunk => {
      if (token.startsWith('~')) return texts[Number(token.slice(1, -1))]!;
      return { text: token.startsWith('v') ? variables[Number(token.slice(1))]!.name : token };
    });
    return operator === ';' ? chunks.filter((_, index) => !isEqualsBeforeNothing(chunks, index)) : chunks;
  };
}

function mapTexts(value: Value, map: (text: string) => string): unknown {
  if (typeof value === 'string') return map(value);
  if (Array.isArray(value)) return value.map(map);
  return Object.fromEntries(value.pairs.map((pair) => pair.map(map)));
}

/** RFC 6570 §3.2.7: an empty value is written `;name`, not `;name=`. */
function isEqualsBeforeNothing(chunks: readonly Chunk[], index: number): boolean {
  const [equals, value, next] = chunks.slice(index, index + 3);
  return equals?.name === undefined && equals?.text === '=' && value?.text === '' && next?.text !== ',';
}
