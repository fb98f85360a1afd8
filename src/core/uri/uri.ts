import { checkInput, checkString } from '../input/arguments';
import { ParamEncoderError } from '../errors';
import { Options } from '../input/options';
import { ALPHABETS } from '../percent/alphabet';
import { percentDecode } from '../percent/decode';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { loadFileUrls } from '../platform/node';
import { compareText, detached } from '../strings';
import { isOpaque } from './dot-segments';
import { authorityOf, schemeSpecificPartOf } from './join';
import { normalize } from './normalize';
import { withParts, withPathAppended, withSegmentsAppended } from './part-edit';
import { decodeQueryText, nameOf, rawValueOf, splitQuery } from './query';
import { addParams, setParams } from './query-edit';
import { checkRecord, entriesOf } from '../input/record';
import { redact } from './redact';
import { relativize, resolve } from './resolve';
import { type Parts, splitUri } from './split';
import { checkGrammar } from './strict';
import { checkUrl, type TextValue, type UrlInput, urlTextOf, type WebUrl } from '../input/values';

/** The parts of a `Uri` as written: `undefined` where absent, but `path` is `''`. */
export interface RawUriParts extends Parts {
  readonly authority: string | undefined;
  readonly schemeSpecificPart: string;
}

/** Parts as plain text, for `Uri.from` and `with`. `null` removes a part and `undefined` leaves it. */
export interface UriParts {
  readonly scheme?: string | null | undefined;
  readonly userInfo?: string | null | undefined;
  /** Removing the host removes the user info and the port with it. */
  readonly host?: string | null | undefined;
  readonly port?: number | string | null | undefined;
  readonly path?: string | null | undefined;
  readonly query?: string | null | undefined;
  readonly fragment?: string | null | undefined;
}

/** Options of `Uri.parse`. */
export interface ParseOptions {
  /** Throw `MALFORMED` for text that RFC 3986 does not allow. Default: false. */
  readonly strict?: boolean | undefined;
}

/** Options of `Uri.from`, `with` and `appendPath`. */
export interface EditOptions {
  /** Leave `%XX` as it is, for text that is escaped already. Default: false. */
  readonly keepEscapes?: boolean | undefined;
}

/** A value of a query parameter. `null` writes the name without `=`, and `undefined` is skipped. */
export type ParamValue = TextValue | null | undefined;

/**
 * An immutable RFC 3986 reference, absolute or relative. `toString` returns the text as written, and an edit
 * returns a new `Uri` in which only the named part differs.
 * @example Uri.parse('/s?a=%2f').addParam('q', 'x y').toString() // '/s?a=%2f&q=x%20y'
 */
export class Uri {
  /** The parts as written, not decoded. */
  readonly raw: RawUriParts;
  readonly #text: string;

  private constructor(text: string) {
    this.#text = checkInput(text, 'A URL');
    const parts = splitUri(text);
    this.raw = Object.freeze(
      Object.assign(parts, { authority: authorityOf(parts), schemeSpecificPart: schemeSpecificPartOf(parts) }),
    );
    Object.freeze(this);
  }

  /** Parses a reference. Any text is accepted, unless `strict` is set. */
  static parse(this: void, text: UrlInput, options?: ParseOptions): Uri {
    const uri = new Uri(checkUrl(text));
    if (new Options(options, ['strict'], 'the options of Uri.parse').boolean('strict')) checkGrammar(uri.raw);
    return uri;
  }

  /** Builds a reference from parts given as plain text. */
  static from(this: void, parts: UriParts, options?: EditOptions): Uri {
    return new Uri('').with(parts, options);
  }

  /** The `file:` URI of a path on this machine. A relative path starts at the working directory. Not in a browser. */
  static fromFile(this: void, path: string): Uri {
    const text = checkInput(path, 'A file path').toWellFormed();
    const toFileUrl = loadFileUrls();
    return new Uri(orMalformed(() => toFileUrl(text).href, 'a file path of this platform'));
  }

  /** Orders references by their text, for `sort`. */
  static compare(this: void, a: UrlInput, b: UrlInput): number {
    return compareText(checkUrl(a), checkUrl(b));
  }

  /** The scheme, in the letter case it was written in, without the `:`. */
  get scheme(): string | undefined {
    return this.raw.scheme;
  }

  /** The user info before the `@`, decoded. */
  get userInfo(): string | undefined {
    return decoded(this.raw.userInfo);
  }

  /** The host, decoded. An IPv6 address keeps its brackets. */
  get host(): string | undefined {
    return decoded(this.raw.host);
  }

  /** The port, or `undefined` if it is absent, empty or not a number. No default is filled in. */
  get port(): number | undefined {
    const port = /^\d+$/.test(this.raw.port ?? '') ? Number(this.raw.port) : NaN;
    return Number.isSafeInteger(port) ? port : undefined;
  }

  /** The path, decoded, so `%2F` and `/` look alike here; `pathSegments` tells them apart. */
  get path(): string {
    return percentDecode(this.raw.path, false);
  }

  /** The whole query, decoded, without the `?`. Use `getParam` for a value. */
  get query(): string | undefined {
    return decoded(this.raw.query);
  }

  /** The fragment, decoded, without the `#`. */
  get fragment(): string | undefined {
    return decoded(this.raw.fragment);
  }

  /** User info, host and port, decoded. */
  get authority(): string | undefined {
    return decoded(this.raw.authority);
  }

  /** Everything between the scheme and the fragment, decoded. */
  get schemeSpecificPart(): string {
    return percentDecode(this.raw.schemeSpecificPart, false);
  }

  /** The segments that are not empty, each decoded. */
  get pathSegments(): string[] {
    return this.raw.path.split('/').flatMap((segment) => decoded(segment) || []);
  }

  /** Whether there is a scheme. */
  get isAbsolute(): boolean {
    return this.raw.scheme !== undefined;
  }

  /** Whether there is a scheme with no `/` after it, as in `mailto:a@b.example`. */
  get isOpaque(): boolean {
    return isOpaque(this.raw);
  }

  /** The distinct parameter names, decoded, in order. */
  get paramNames(): string[] {
    return [...new Set(this.#pairs().map((pair) => nameOf(pair)))];
  }

  /** The first value of a parameter; `''` for a name without `=`. `+` is a space. */
  getParam(name: string): string | undefined {
    return this.getParams(name)[0];
  }

  /** Every value of a parameter. */
  getParams(name: string): string[] {
    checkName(name);
    return this.#pairs()
      .filter((pair) => nameOf(pair) === name)
      .map((pair) => detached(decodeQueryText(rawValueOf(pair)), this.#text));
  }

  /** Whether the parameter is there, with or without a value. */
  hasParam(name: string): boolean {
    return this.getParam(name) !== undefined;
  }

  /** False for `false` in any letter case and for `0`, true for any other value, `fallback` if it is absent. */
  getBooleanParam(name: string, fallback = false): boolean {
    const value = this.getParam(name);
    return value === undefined ? fallback : !/^(?:false|0)$/i.test(value);
  }

  /** Replaces the named parts. `null` removes one. */
  with(parts: UriParts, options?: EditOptions): Uri {
    return this.#become(withParts(this.raw, parts, options));
  }

  /** Adds a path, joined with exactly one `/`. Slashes and dots are not escaped: for user input, use `appendSegments`. */
  appendPath(path: string, options?: EditOptions): Uri {
    return this.#become(withPathAppended(this.raw, path, options));
  }

  /** Adds one segment for each value, escaping any `/` in it. Throws for `.` and `..`. */
  appendSegments(...segments: TextValue[]): Uri {
    return this.#become(withSegmentsAppended(this.raw, segments));
  }

  /** Adds the parameter once for each value, or as a name without `=` if no value is given. */
  addParam(name: string, ...values: ParamValue[]): Uri {
    return this.#become(addParams(this.#text, [entryOf(name, values)]));
  }

  /** Like `addParam`, but replaces the existing parameters of that name. */
  setParam(name: string, ...values: ParamValue[]): Uri {
    return this.#become(setParams(this.#text, [entryOf(name, values)]));
  }

  /** Removes every parameter of that name. */
  removeParam(name: string): Uri {
    return this.#become(setParams(this.#text, [[checkName(name), []]]));
  }

  /** `addParam` for each entry of an object, `Map` or `URLSearchParams`. An array repeats the name. */
  addParams(record: object): Uri {
    return this.#become(addParams(this.#text, entriesOf(checkRecord(record, 'The parameters'))));
  }

  /** `setParam` for each entry of an object, `Map` or `URLSearchParams`. An empty array removes the name. */
  setParams(record: object): Uri {
    return this.#become(setParams(this.#text, entriesOf(checkRecord(record, 'The parameters'))));
  }

  /** Resolves `reference` against this URI, by RFC 3986 §5. */
  resolve(reference: UrlInput): Uri {
    return this.#become(resolve(this.raw, splitUri(checkUrl(reference))));
  }

  /** The inverse of `resolve`. A URL outside this one's folder is returned as it is. */
  relativize(other: UrlInput): Uri {
    return this.#become(relativize(this.raw, splitUri(checkUrl(other))));
  }

  /** Normalizes letter case, escapes and dot segments (RFC 3986 §6.2.2). A relative path keeps its leading `..`. */
  normalize(): Uri {
    return this.#become(normalize(this.raw));
  }

  /** Compares by text; normalize both first to compare by meaning. */
  equals(other: unknown): boolean {
    return urlTextOf(other) === this.#text;
  }

  /** The text, exactly as it was written. */
  toString(): string {
    return this.#text;
  }

  /** The text, so that `JSON.stringify` writes a string. */
  toJSON(): string {
    return this.#text;
  }

  /** The text, with every character that is not allowed in a URL escaped as UTF-8. */
  toAscii(): string {
    return percentEncodeKeepingEscapes(this.#text, ALPHABETS.link);
  }

  /** Converts to a WHATWG `URL`. Throws `MALFORMED` if `URL` cannot parse it, as with a relative reference. */
  toURL(): WebUrl {
    return orMalformed(() => new URL(this.#text), 'an absolute URL that a browser can read');
  }

  /** For logs: one line of ASCII with no user info, parameter values or fragment. */
  toSafeString(): string {
    return percentEncodeKeepingEscapes(redact(this.raw), ALPHABETS.link);
  }

  /** Lets the functions that take a URL recognise a `Uri`. */
  get [Symbol.toStringTag](): 'Uri' {
    return 'Uri';
  }

  #pairs(): string[] {
    return splitQuery(this.raw.query).filter((pair) => pair !== '');
  }

  #become(text: string): Uri {
    return new Uri(detached(text, this.#text));
  }
}

function decoded(raw: string | undefined): string | undefined {
  return raw && percentDecode(raw, false);
}

function checkName(name: unknown): string {
  return checkString(name, 'The name of a parameter');
}

function entryOf(name: string, values: readonly ParamValue[]): [string, unknown] {
  return [checkName(name), values.length > 1 ? values : values.length === 0 ? null : values[0]];
}

/** Node's own errors quote the input, so they are not passed on, even as a cause. */
function orMalformed<Result>(convert: () => Result, expected: string): Result {
  try {
    return convert();
  } catch {
    throw new ParamEncoderError('MALFORMED', `Expected ${expected}`);
  }
}
