import type { Options } from '../input/options';
import { browserUrl } from '../uri/browser';
import { urlTextOf } from '../input/values';

/** Stands in for the app's own origin where that is not known. The name is reserved, so never real. */
export const OWN_ORIGIN = 'http://own.invalid';

/** A URL that other URLs can be put under: as a browser reads it, and with nothing after its path. */
export function parsePrefix(text: string): URL | undefined {
  // A browser would forgive a line break and a missing slash, but in a configuration they are mistakes.
  const isPrefix = /^[a-z][a-z0-9+.-]*:\/\/[^?#\\]*$/i.test(text) && !/[^ -~\xa0-\uffff]/.test(text);
  const url = isPrefix ? browserUrl(text) : undefined;
  return url?.username === '' && url.password === '' ? url : undefined;
}

/** The origin and path prefix under which the app is reached, with no `/` at the end. */
export function readPublicUrl(given: Options<'publicUrl'>): string | undefined {
  const value = given.get('publicUrl');
  if (value === undefined) return undefined;
  const url = parsePrefix(urlTextOf(value)?.trim() ?? '');
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw given.invalid('publicUrl', 'an http or https URL with no user info, query or fragment');
  }
  return url.href.replace(/\/+$/, '');
}

/** Whether a browser on a page under `prefix` would follow a reference to a page under it too. */
export function leadsUnder(reference: string, prefix: string): boolean {
  const base = new URL(`${prefix}/`);
  const target = browserUrl(reference, base.href);
  return (
    target?.protocol === base.protocol && target.host === base.host && `${target.pathname}/`.startsWith(base.pathname)
  );
}
