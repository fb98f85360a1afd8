import type * as PathToRegexp from 'path-to-regexp';
import { invalidOption, type ParamEncoderError } from '../errors';
import { ALPHABETS } from '../percent/alphabet';
import { percentDecode } from '../percent/decode';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { loadPathToRegexp } from '../platform/node';
import { hasDotSegment } from '../uri/dot-segments';

/** A parameter: text for a `:name`, segments for a `*name`. */
export interface Key {
  readonly name: string;
  readonly isWildcard: boolean;
}

/** Escaped text, the index of a key, or an optional group. */
export type Part = string | number | Group;

export interface Group {
  readonly parts: readonly Part[];
  /** The indexes of the keys in it, at any depth. */
  readonly keys: readonly number[];
}

export interface Pattern {
  readonly parts: readonly Part[];
  readonly keys: readonly Key[];
  /** The parameters that a router finds in a path. */
  readonly route: (path: string) => Partial<Record<string, string | string[]>>;
}

export function parsePattern(name: string, pattern: unknown): Pattern {
  if (typeof pattern !== 'string' || !/^\{*\/(?!\}*\/)/.test(pattern) || hasDotSegment(pattern)) {
    throw invalidRoute(name, 'a string that starts with one "/" and has no "." or ".." segment');
  }
  const { match, parse, PathError } = loadPathToRegexp();
  try {
    const data = parse(pattern, { encodePath: (text) => percentEncodeKeepingEscapes(text, ALPHABETS.path) });
    const matcher = match(data, { decode: (text) => percentDecode(text, false) });
    const keys: Key[] = [];
    return { parts: partsOf(data.tokens, keys), keys, route: (path) => (matcher(path) || { params: {} }).params };
  } catch (error) {
    const reason = error instanceof PathError ? `: ${error.message.split(/: |; /)[0]}` : '';
    throw invalidRoute(name, `a pattern in Express 5 syntax${reason}`);
  }
}

export function invalidRoute(name: string, expected: string): ParamEncoderError {
  return invalidOption(`The route "${name}" must be ${expected}`, name);
}

/** Adds the keys that it meets to `keys`. */
function partsOf(tokens: readonly PathToRegexp.Token[], keys: Key[]): Part[] {
  return tokens.map((token): Part => {
    if (token.type === 'text') return token.value;
    if (token.type !== 'group') return keys.push({ name: token.name, isWildcard: token.type === 'wildcard' }) - 1;
    const first = keys.length;
    return { parts: partsOf(token.tokens, keys), keys: [...keys.keys()].slice(first) };
  });
}
