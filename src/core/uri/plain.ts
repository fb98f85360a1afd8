// A plain URL is one that a browser takes just as it is written, so it can be read without `new URL`.

/** Lower case, with no punycode, no IP address and no default port. */
const ORIGIN = /https?:\/\/(?:(?!xn--)[a-z\d-]+\.){0,8}(?!xn--)[a-z][a-z\d-]*(?::[1-9]\d{3})?/;
/** No segment is empty or starts with a dot. It is bounded, since a repeated group takes memory for each turn. */
const PATH = /(?:\/(?!\.)[\w~.!$&'()*+,;=:@-]+){0,32}\/?/;
const PLAIN_URL = new RegExp(`^(?:${ORIGIN.source})?(?=/)${PATH.source}$`);

/** Whether a URL is a plain path from the root, or an http or https URL with one. It has no query, fragment or escape. */
export function isPlainUrl(url: string): boolean {
  return PLAIN_URL.test(url);
}

/** Where the path of a plain URL starts. */
export function startOfPath(url: string): number {
  return url.startsWith('/') ? 0 : url.indexOf('/', 'https://'.length);
}
