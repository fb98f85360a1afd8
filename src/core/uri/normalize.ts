import { ALPHABETS } from '../percent/alphabet';
import { escapedByte } from '../percent/decode';
import { percentEncode } from '../percent/encode';
import { isOpaque, resolvedPath } from './dot-segments';
import { joinSafely, joinUri } from './join';
import type { Parts } from './split';

/** An escape, or a stray `%` that would start one once the hex digits after it are unescaped: `%%32%65`. */
const ESCAPE = /%(?:[0-9a-f]{2}|(?=(?:[0-9a-f]|%3[0-9]|%[46][1-6]){2}))/gi;

/** RFC 3986 §6.2.2 */
export function normalize(parts: Parts): string {
  const { scheme, userInfo, host, path, query, fragment } = parts;
  // An opaque path keeps its dot segments, so it does not need `joinSafely`.
  return (isOpaque(parts) ? joinUri : joinSafely)({
    scheme: scheme?.toLowerCase(),
    userInfo: userInfo && normalizeEscapes(userInfo),
    host: host && normalizeHost(host),
    port: parts.port,
    path: resolvedPath({ ...parts, path: normalizeEscapes(path) }),
    query: query && normalizeEscapes(query),
    fragment: fragment && normalizeEscapes(fragment),
  });
}

/** Unescapes what needs no escape, and writes the other escapes in upper case. */
export function normalizeEscapes(text: string): string {
  return text.replace(ESCAPE, (escape) => {
    const byte = escapedByte(escape, 0);
    if (byte > 0x7f) return escape.toUpperCase();
    return percentEncode(byte === -1 ? '%' : String.fromCharCode(byte), ALPHABETS.component);
  });
}

function normalizeHost(host: string): string {
  return normalizeEscapes(host).replace(/%[0-9A-F]{2}|[A-Z]+/g, (run) =>
    run.startsWith('%') ? run : run.toLowerCase(),
  );
}
