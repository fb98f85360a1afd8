import { compile, match, parse, PathError, type Token, type TokenData } from 'path-to-regexp';
import { checkInput } from '../input/arguments';
import { invalidOption, invalidValue, missingVariable } from '../errors';
import { type Alphabet, ALPHABETS } from '../percent/alphabet';
import { percentDecode } from '../percent/decode';
import { percentEncode, percentEncodeKeepingEscapes } from '../percent/encode';
import { DOT_SEGMENT } from '../uri/dot-segments';
import { checkRecord, readerFor } from '../input/record';
import { checkText, elementsOf } from '../input/values';

/** Writes the path of a named route. */
export type Route = (params: unknown) => string;

/** As a router gives them: text for a `:name`, segments for a `*name`. */
type Params = Partial<Record<string, string | string[]>>;

export function compileRoute(name: string, pattern: unknown): Route {
  const where = `the route "${name}"`;
  const { data, route } = parsePattern(name, pattern);
  const keys = keysIn(data.tokens);
  const writerWith = (alphabet: Alphabet): ((params: Params) => string) => {
    const write = compile(data, { encode: (text) => percentEncode(text, alphabet) });
    return (params) => write(params) || '/';
  };
  // In /:from-:to, a "-" inside a value must be escaped for the router to find the right one.
  const writers = [writerWith(ALPHABETS.component), writerWith(ALPHABETS.alphanumeric)];

  return (given) => {
    const params = readParams(keys, given);
    const missing = firstMissing(data.tokens, params);
    if (missing !== undefined) throw missingVariable(missing, where);

    let misread: string | undefined;
    for (const write of writers) {
      const path = checkInput(write(params), 'The path of a route');
      checkShape(path, keys, params, where);
      // With one parameter there is no other for the router to confuse it with.
      misread = keys.length > 1 ? firstMisread(keys, params, route(path)) : undefined;
      if (misread === undefined) return path;
    }
    throw invalidValue(misread!, `one that a router reads back from ${where}, beside the other parameters`);
  };
}

function parsePattern(name: string, pattern: unknown): { data: TokenData; route: (path: string) => Params } {
  const invalid = (expected: string): Error => invalidOption(`The route "${name}" must be ${expected}`, name);
  if (typeof pattern !== 'string' || !/^\{*\/(?!\}*\/)/.test(pattern) || pattern.search(DOT_SEGMENT) !== -1) {
    throw invalid('a string that starts with one "/" and has no "." or ".." segment');
  }
  try {
    const data = parse(pattern, { encodePath: (text) => percentEncodeKeepingEscapes(text, ALPHABETS.path) });
    const matcher = match(data, { decode: (text) => percentDecode(text, false) });
    return { data, route: (path) => (matcher(path) || { params: {} }).params };
  } catch (error) {
    const reason = error instanceof PathError ? `: ${error.message.split(/: |; /)[0]}` : '';
    throw invalid(`a pattern in Express 5 syntax${reason}`);
  }
}

type Key = Extract<Token, { name: string }>;

function keysIn(tokens: readonly Token[]): Key[] {
  return tokens.flatMap((token) =>
    token.type === 'group' ? keysIn(token.tokens) : token.type === 'text' ? [] : token,
  );
}

function readParams(keys: readonly Key[], given: unknown): Params {
  const record = checkRecord(given ?? {}, 'The parameters of a route');
  const read = readerFor(record);
  const params = Object.create(null) as Params;
  for (const { name, type } of keys) {
    const value = read(record, name, type === 'wildcard');
    if (value === undefined || value === null) continue;
    const texts = Array.from(type === 'wildcard' ? elementsOf(value) : [value], (text) => checkText(text, name));
    if (texts.length === 0 || texts.includes('')) throw invalidValue(name, 'something other than empty');
    params[name] = type === 'wildcard' ? texts : texts[0];
  }
  return params;
}

/** An optional group that is given any of its parameters needs the rest: leaving it out would lose them. */
function firstMissing(tokens: readonly Token[], params: Params): string | undefined {
  for (const token of tokens) {
    if (token.type === 'text') continue;
    if (token.type !== 'group') {
      if (!(token.name in params)) return token.name;
    } else if (keysIn(token.tokens).some(({ name }) => name in params)) {
      const missing = firstMissing(token.tokens, params);
      if (missing !== undefined) return missing;
    }
  }
  return undefined;
}

function checkShape(path: string, keys: readonly Key[], params: Params, where: string): void {
  if (path.search(DOT_SEGMENT) !== -1) {
    const dots = keys.find(({ name }) => [params[name]].flat().some((text) => text === '.' || text === '..'));
    throw invalidValue((dots ?? keys[0])?.name ?? where, 'text that does not make a "." or ".." segment');
  }
  // /{:lang}/docs without its group would lead to the host "docs".
  if (!/^\/(?!\/)/.test(path)) throw missingVariable(keys.find(({ name }) => !(name in params))?.name ?? '', where);
}

function firstMisread(keys: readonly Key[], written: Params, routed: Params): string | undefined {
  const spelling = (value: Params[string]): string =>
    JSON.stringify([value].flat().map((text) => text?.toWellFormed()));
  return keys.find(({ name }) => name in written && spelling(written[name]) !== spelling(routed[name]))?.name;
}
