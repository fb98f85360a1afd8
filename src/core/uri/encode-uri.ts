import { Options } from '../input/options';
import { ALPHABETS } from '../percent/alphabet';
import { charsetNamed } from '../percent/charset';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { writeHost } from './host';
import { joinSafely } from './join';
import { splitUri } from './split';
import { checkUrl, type UrlInput } from '../input/values';

/** Options of `encodeUri`. */
export interface EncodeUriOptions {
  /** The charset of the escaped bytes: any that is ASCII-compatible. Default: UTF-8. */
  readonly charset?: string | undefined;
}

/**
 * Escapes a whole URI, each part by its own codec. Escapes and an IPv6 host are kept.
 * @example encodeUri('http://[::1]/a b?q=é') // 'http://[::1]/a%20b?q=%C3%A9'
 */
export function encodeUri(text: UrlInput, options?: EncodeUriOptions): string {
  const { scheme, userInfo, host, port, path, query, fragment } = splitUri(checkUrl(text));
  const charset = charsetNamed(new Options(options, ['charset'], 'the options of encodeUri').string('charset'));
  const escape = (raw: string, part: keyof typeof ALPHABETS): string =>
    percentEncodeKeepingEscapes(raw, ALPHABETS[part], charset);
  return joinSafely({
    scheme,
    userInfo: userInfo && escape(userInfo, 'userInfo'),
    // RFC 3986 §3.2.2: a host is always in UTF-8, whatever the charset of the other parts.
    host: host && writeHost(host, (name) => percentEncodeKeepingEscapes(name, ALPHABETS.host)),
    port: port && escape(port, 'component'),
    path: escape(path, 'path'),
    query: query && escape(query, 'query'),
    fragment: fragment && escape(fragment, 'fragment'),
  });
}
