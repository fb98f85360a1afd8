// Checks and compiles the `destinations` option.

import { invalidOption } from '../errors';
import { Options } from '../input/options';
import type { AddedOptions } from '../params/additions/options';
import { type CompiledEncoder, compiledOf, compileEncoder } from '../params/param-encoder';
import { POLICY_KEYS } from '../params/policy/policy';
import { isLocalUrl } from '../uri/local';
import { schemeOf } from '../uri/split';
import { OWN_ORIGIN, parseBaseUrl } from './address';
import { Destination, inDestination, type Scope } from './destination';

/** A destination with its key parsed. */
export interface Entry {
  readonly destination: Destination;
  /** For a wildcard host, that of its parent. A bare scheme has none. */
  readonly url: URL | undefined;
  /** Names it in an error. */
  readonly label: string;
}

export function readDestinations(entries: readonly [string, unknown][], topLevel: AddedOptions): Entry[] {
  return entries.map(([key, value], position) => {
    const numbered = `destination number ${position + 1}`;
    const { url, scope } = parseKey(key.trim(), numbered);
    const label = `${numbered} ("${key.trim()}")`;
    if (url && (url.host.includes('*') || url.pathname.split('/').includes('*'))) {
      throw invalidOption(
        `The key of ${label} must be a plain prefix: a "*" is no wildcard here. ` +
          'It is one only as the whole first label of a host, as in "https://*.partner.example"',
      );
    }
    const encoder = inDestination(label, () => readEncoder(value));
    return { destination: new Destination(encoder, key, scope, topLevel), url, label };
  });
}

function parseKey(key: string, numbered: string): { url: URL | undefined; scope: Scope } {
  if (key === `${schemeOf(key)}:`) return { url: undefined, scope: 'scheme' };
  const parent = key.replace(/^([^/]*:\/\/)\*\.(?=[^./])/, '$1');
  const url = parseBaseUrl(isLocalUrl(key) ? OWN_ORIGIN + key : parent);
  if (url) return { url, scope: isLocalUrl(key) ? 'path' : parent === key ? 'host' : 'subdomains' };
  // Such a key may hold a password or a token, which a message does not quote.
  throw invalidOption(
    `The key of ${numbered} must start with "scheme://" or one "/", and have no user info, query or fragment. ` +
      'It may also be a bare scheme, such as "mailto:"',
  );
}

function readEncoder(value: unknown): CompiledEncoder {
  const ready = compiledOf(value);
  if (ready) return ready;
  const given = new Options(value ?? null, POLICY_KEYS, 'its options');
  return compileEncoder(given, given.callback('onChange'));
}
