import { invalidValue, missingVariable, type ParamEncoderError } from '../errors';
import { checkLength } from '../input/arguments';
import { checkedReaderFor, type Reader } from '../input/record';
import { checkText, elementsOf } from '../input/values';
import { type Alphabet, ALPHABETS } from '../percent/alphabet';
import { percentEncode } from '../percent/encode';
import { unitAt } from '../strings';
import { hasDotSegment } from '../uri/dot-segments';
import type { BasePath } from './base-path';
import { invalidRoute, type Key, parsePattern, type Part, type Pattern } from './route-pattern';

/** By the index of their key, as a router gives them. */
type Values = readonly (string | string[] | undefined)[];

/** A route with only `:name` parameters, which a router cannot mistake. A text stands before and after each. */
interface PlainRoute {
  readonly names: readonly string[];
  readonly texts: readonly string[];
}

// In /:from-:to, a "-" inside a value must be escaped for the router to find the right one.
const ALPHABETS_TO_TRY = [ALPHABETS.component, ALPHABETS.alphanumeric];
const DOT = 0x2e;
const ONE_SLASH = /^\/(?!\/)/;

/** Writes the path of a named route. */
export class Route {
  readonly #name: string;
  readonly #pattern: Pattern;
  /** The pattern with a NUL for each parameter: without its groups, and with them. */
  readonly #shapes: readonly string[];
  readonly #hasGroups: boolean;
  readonly #mayBeMisread: boolean;
  readonly #plain: PlainRoute | undefined;

  constructor(name: string, pattern: unknown) {
    this.#name = name;
    this.#pattern = parsePattern(name, pattern);
    const { parts, keys } = this.#pattern;
    this.#shapes = [shapeOf(parts, false), shapeOf(parts, true)];
    this.#hasGroups = parts.some((part) => typeof part === 'object');
    // A router cannot mistake a lone parameter for another, nor those that have a segment each.
    const sharesSegment = /\0[^/]*\0/.test(this.#shapes[1]!);
    this.#mayBeMisread = keys.length > 1 && (this.#hasGroups || sharesSegment || keys.some((key) => key.isWildcard));
    const isPlain = !this.#hasGroups && !this.#mayBeMisread && !keys.some((key) => key.isWildcard);
    this.#plain = isPlain ? plainRouteOf(this.#pattern) : undefined;
  }

  /** The path, with the base path unless the pattern has it. A value that spells the base path does not count. */
  pathUnder(basePath: BasePath, params: unknown): string {
    const path = this.#pathFor(params);
    return basePath.text === '' || this.#shapes.every((shape) => basePath.lengthIn(shape) > 0)
      ? path
      : basePath.text + path;
  }

  #pathFor(params: unknown): string {
    const { parts, keys } = this.#pattern;
    const record = params ?? {};
    const read = checkedReaderFor(record, 'The parameters of a route');
    const plain = this.#plain && writePlain(this.#plain, record, read);
    if (plain !== undefined) return checkPath(plain);
    const values = readValues(keys, record, read);
    const missing = firstMissing(parts, values);
    if (missing !== undefined) throw this.#missing(keys[missing]!);
    const path = this.#withEveryGroup(values);
    return this.#hasGroups ? this.#withoutIdleGroups(values, path) : path;
  }

  #withEveryGroup(values: Values): string {
    let misread: Key | undefined;
    for (const alphabet of ALPHABETS_TO_TRY) {
      const path = checkPath(write(this.#pattern.parts, values, alphabet, true) || '/');
      this.#checkShape(path, values);
      misread = this.#mayBeMisread ? this.#firstMisread(path, values) : undefined;
      if (!misread) return path;
    }
    throw invalidValue(
      misread!.name,
      `one that a router reads back from the route "${this.#name}", beside the other parameters`,
    );
  }

  /** A group that is given no parameter, such as `{/edit}`, is left out, unless the path needs it. */
  #withoutIdleGroups(values: Values, whole: string): string {
    for (const alphabet of ALPHABETS_TO_TRY) {
      const path = write(this.#pattern.parts, values, alphabet, false) || '/';
      if (path === whole || (ONE_SLASH.test(path) && !hasDotSegment(path) && !this.#firstMisread(path, values))) {
        return path;
      }
    }
    return whole;
  }

  #checkShape(path: string, values: Values): void {
    const { keys } = this.#pattern;
    if (hasDotSegment(path)) {
      const culprit =
        keys.find((_, index) => [values[index]].flat().some((text) => text === '.' || text === '..')) ?? keys[0];
      if (culprit) throw invalidValue(culprit.name, 'text that does not make a "." or ".." segment');
      throw invalidRoute(this.#name, 'a pattern whose groups make no "." or ".." segment');
    }
    if (ONE_SLASH.test(path)) return;
    // /{:lang}/docs without its group would lead to the host "docs".
    const absent = keys.find((_, index) => values[index] === undefined);
    throw absent
      ? this.#missing(absent)
      : invalidRoute(this.#name, 'a pattern that cannot start with "//", which leads to another host');
  }

  #firstMisread(path: string, values: Values): Key | undefined {
    const routed = this.#pattern.route(path);
    const comparable = (value: Values[number]): string =>
      JSON.stringify([value].flat().map((text) => text?.toWellFormed()));
    return this.#pattern.keys.find(
      ({ name }, index) => values[index] !== undefined && comparable(values[index]) !== comparable(routed[name]),
    );
  }

  #missing({ name }: Key): ParamEncoderError {
    return missingVariable(name, `the route "${this.#name}"`);
  }
}

function shapeOf(parts: readonly Part[], withGroups: boolean): string {
  const textOf = (part: Part): string =>
    typeof part === 'object' ? (withGroups ? shapeOf(part.parts, true) : '') : typeof part === 'string' ? part : '\0';
  return parts.map(textOf).join('');
}

function checkPath(path: string): string {
  checkLength(path.length, 'The path of a route');
  return path;
}

/**
 * The fast path, for whole numbers and for text that does not start with a dot. Neither can be part of a `.` or `..`
 * segment, so the path needs no second look.
 */
function writePlain({ names, texts }: PlainRoute, record: object, read: Reader): string | undefined {
  let path = texts[0]!;
  for (let index = 0; index < names.length; index++) {
    const value = read(record, names[index]!, false);
    const isText = typeof value === 'string';
    if (isText ? value === '' || unitAt(value, 0) === DOT : !Number.isSafeInteger(value)) return undefined;
    path += isText ? percentEncode(value, ALPHABETS.component) : `${value as number}`;
    path += texts[index + 1]!;
  }
  return path;
}

function plainRouteOf({ parts, keys }: Pattern): PlainRoute {
  const texts = [''];
  for (const part of parts) texts.push(typeof part === 'string' ? texts.pop()! + part : '');
  return { names: keys.map(({ name }) => name), texts };
}

function readValues(keys: readonly Key[], record: object, read: Reader): Values {
  return keys.map(({ name, isWildcard }) => {
    const value = read(record, name, isWildcard);
    if (value === undefined || value === null) return undefined;
    const text = isWildcard ? Array.from(elementsOf(value), (each) => checkText(each, name)) : checkText(value, name);
    if (text.length === 0 || (isWildcard && text.includes(''))) throw invalidValue(name, 'something other than empty');
    return text;
  });
}

function isGiven(keys: readonly number[], values: Values): boolean {
  return keys.some((key) => values[key] !== undefined);
}

/** An optional group that is given any of its parameters needs the rest: leaving it out would lose them. */
function firstMissing(parts: readonly Part[], values: Values): number | undefined {
  for (const part of parts) {
    if (typeof part === 'number' && values[part] === undefined) return part;
    const missing =
      typeof part === 'object' && isGiven(part.keys, values) ? firstMissing(part.parts, values) : undefined;
    if (missing !== undefined) return missing;
  }
  return undefined;
}

/** @param withIdleGroups - whether to write the groups that are given no parameter, and need none */
function write(parts: readonly Part[], values: Values, alphabet: Alphabet, withIdleGroups: boolean): string {
  let path = '';
  for (const part of parts) {
    if (typeof part === 'string') {
      path += part;
    } else if (typeof part === 'number') {
      const value = values[part]!;
      path +=
        typeof value === 'string'
          ? percentEncode(value, alphabet)
          : value.map((text) => percentEncode(text, alphabet)).join('/');
    } else if (withIdleGroups ? firstMissing(part.parts, values) === undefined : isGiven(part.keys, values)) {
      path += write(part.parts, values, alphabet, withIdleGroups);
    }
  }
  return path;
}
