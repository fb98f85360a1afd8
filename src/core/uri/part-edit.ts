import { checkString } from '../input/arguments';
import { invalidValue } from '../errors';
import { Options } from '../input/options';
import { type Alphabet, ALPHABETS } from '../percent/alphabet';
import { percentEncode, percentEncodeKeepingEscapes } from '../percent/encode';
import { writeHost } from './host';
import { joinPaths, joinSafely, joinUri } from './join';
import { isWebScheme, type Parts, schemeOf } from './split';
import { checkText } from '../input/values';

type Escape = (text: string, alphabet: Alphabet) => string;

const PART_NAMES = ['scheme', 'userInfo', 'host', 'port', 'path', 'query', 'fragment'] as const;
type PartName = (typeof PART_NAMES)[number];

/** Replaces the parts that `changes` names, and returns the new URI as text. */
export function withParts(old: Parts, changes: unknown, options: unknown): string {
  const given = new Options(changes, PART_NAMES, 'the parts of a Uri');
  const escape = escapeFor(options);
  const part = (name: PartName): string | undefined => {
    const value = given.get(name);
    if (value === undefined) return old[name];
    return value === null ? undefined : writePart(name, value, escape);
  };
  const scheme = part('scheme');
  const host = hostUnder(scheme, part('host'), old, given.get('host') !== undefined);
  const ofHost = (name: 'userInfo' | 'port'): string | undefined => {
    if (host !== undefined) return part(name);
    if ((given.get(name) ?? undefined) !== undefined) throw invalidValue(name, 'given together with a host');
    return undefined;
  };
  const parts: Parts = {
    scheme,
    userInfo: ofHost('userInfo'),
    host,
    port: ofHost('port'),
    path: part('path') ?? '',
    query: part('query'),
    fragment: part('fragment'),
  };
  // A path that still parses as it did before is not changed, however unusual it is.
  const keepsReading =
    host === undefined &&
    old.host === undefined &&
    parts.path === old.path &&
    (parts.scheme !== undefined || old.scheme === undefined);
  return keepsReading ? joinUri(parts) : joinSafely(parts);
}

/** A browser skips an empty host, and treats the first segment of `///a` or `https:///a` as the host. */
function hostUnder(
  scheme: string | undefined,
  host: string | undefined,
  old: Parts,
  isGiven: boolean,
): string | undefined {
  if (host !== '' || !isWebScheme(scheme)) return host;
  if (isGiven) throw invalidValue('host', 'something other than empty under http, https or no scheme; null removes it');
  return isWebScheme(old.scheme) ? host : undefined;
}

export function withPathAppended(old: Parts, path: unknown, options: unknown): string {
  const written = escapeFor(options)(checkString(path, 'The path to append'), ALPHABETS.path);
  return written === '' ? joinUri(old) : joinSafely({ ...old, path: joinPaths(old.path, written) });
}

export function withSegmentsAppended(old: Parts, segments: readonly unknown[]): string {
  if (segments.length === 0) return joinUri(old);
  const written = segments.map((segment) => {
    const text = checkText(segment, 'segment');
    // Escaping would not help: browsers read %2E%2E as ".." too.
    if (text === '.' || text === '..') throw invalidValue('segment', 'something other than "." and ".."');
    return percentEncode(text, ALPHABETS.pathSegment);
  });
  return joinSafely({ ...old, path: joinPaths(old.path, written.join('/').replace(/\/+/g, '/')) });
}

function escapeFor(options: unknown): Escape {
  const keepEscapes = new Options(options, ['keepEscapes'], 'the options of an edit').boolean('keepEscapes');
  return keepEscapes ? percentEncodeKeepingEscapes : percentEncode;
}

function writePart(name: PartName, value: unknown, escape: Escape): string {
  if (name === 'port') {
    const digits = typeof value === 'number' ? String(value) : checkString(value, 'A port that is no number');
    if (!/^\d+$/.test(digits) || Number(digits) > 65_535) throw invalidValue(name, 'a whole number from 0 to 65535');
    return digits;
  }
  const text = checkString(value, `The ${name} of a Uri`);
  if (name === 'scheme') {
    if (schemeOf(`${text}:`) !== text) throw invalidValue(name, 'a letter, then letters, digits, "+", "-" or "."');
    return text;
  }
  return name === 'host' ? writeHost(text, (host) => escape(host, ALPHABETS.host)) : escape(text, ALPHABETS[name]);
}
