// The URL splitter. It accepts any text and changes nothing, so joining the parts returns the same text.

/** The parts of a reference as written, without their delimiters. There is an authority if there is a `host`. */
export interface Parts {
  readonly scheme: string | undefined;
  readonly userInfo: string | undefined;
  readonly host: string | undefined;
  readonly port: string | undefined;
  readonly path: string;
  readonly query: string | undefined;
  readonly fragment: string | undefined;
}

/** A reference split into only the three parts that editing its query needs. */
export interface Outline {
  readonly beforeQuery: string;
  readonly query: string | undefined;
  readonly fragment: string | undefined;
}

/** RFC 3986 §3.1 */
const SCHEME = /^[A-Za-z][A-Za-z0-9+.-]*(?=:)/;

export function schemeOf(text: string): string | undefined {
  return SCHEME.exec(text)?.[0];
}

/** Whether a browser reads `\` as `/` in a web page's link with this scheme. */
export function isWebScheme(scheme: string | undefined): boolean {
  return scheme === undefined || /^https?$/i.test(scheme);
}

/** Whether a fragment is a route of a single-page app, such as `/orders` or `!/orders`, and not an anchor. */
export function isHashRoute(fragment: string): boolean {
  return fragment.startsWith('/') || fragment.startsWith('!/');
}

export function outlineOf(text: string): Outline {
  const hash = text.indexOf('#');
  const end = hash === -1 ? text.length : hash;
  const mark = text.indexOf('?');
  const hasQuery = mark !== -1 && mark < end;
  return {
    beforeQuery: text.slice(0, hasQuery ? mark : end),
    query: hasQuery ? text.slice(mark + 1, end) : undefined,
    fragment: hash === -1 ? undefined : text.slice(hash + 1),
  };
}

export function splitUri(text: string): Parts {
  const { beforeQuery, query, fragment } = outlineOf(text);
  const scheme = schemeOf(beforeQuery);
  const rest = scheme === undefined ? beforeQuery : beforeQuery.slice(scheme.length + 1);
  if (!rest.startsWith('//')) {
    return { scheme, userInfo: undefined, host: undefined, port: undefined, path: rest, query, fragment };
  }

  const length = rest.slice(2).search(isWebScheme(scheme) ? /[/\\]|$/ : /\/|$/);
  const authority = rest.slice(2, 2 + length);
  // Split at the last "@", as browsers do: the host of a://b@c@d is d.
  const at = authority.lastIndexOf('@');
  const hostAndPort = authority.slice(at + 1);
  const colon = hostAndPort.indexOf(':', hostAndPort.startsWith('[') ? hostAndPort.indexOf(']') : 0);
  return {
    scheme,
    userInfo: at === -1 ? undefined : authority.slice(0, at),
    host: colon === -1 ? hostAndPort : hostAndPort.slice(0, colon),
    port: colon === -1 ? undefined : hostAndPort.slice(colon + 1),
    path: rest.slice(2 + length),
    query,
    fragment,
  };
}
