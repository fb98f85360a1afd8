import type { IncomingMessage } from 'node:http';
import { invalidValue } from '../../core/errors';
import { browserUrl } from '../../core/uri/browser';

/** What a framework knows about where a request was sent. */
export interface Arrival {
  readonly headers: IncomingMessage['headers'];
  readonly protocol: string;
  readonly trustsProxy: boolean;
}

/** A name or an address in brackets, and a port: nothing that could carry user info, a path or a second host. */
const HOST = /^(?:[\w.~-]+|\[[0-9a-f:.]+\])(?::\d*)?$/i;

/** With no framework to say which proxy is trusted, none is. */
export function directArrival({ headers, socket }: IncomingMessage): Arrival {
  return { headers, protocol: 'encrypted' in socket ? 'https' : 'http', trustsProxy: false };
}

/** The origin as the client sent it. Express 4's own `req.host` has no port, so the headers are read here. */
export function originOf({ headers, protocol, trustsProxy }: Arrival): string {
  const forwarded =
    trustsProxy &&
    String(headers['x-forwarded-host'] ?? '')
      .split(',', 1)[0]!
      .trim();
  const host = forwarded || String(headers[':authority'] ?? headers.host ?? '');
  const scheme = protocol.toLowerCase();
  if (scheme !== 'http' && scheme !== 'https') throw invalidValue('X-Forwarded-Proto', 'http or https');
  if (!HOST.test(host) || !browserUrl(`${scheme}://${host}`)) {
    throw invalidValue(forwarded ? 'X-Forwarded-Host' : 'Host', 'a host name or address, with an optional port');
  }
  return `${scheme}://${host}`;
}

/** What mounts have taken off the `whole` path to leave `path`; `undefined` if something has rewritten it. */
export function strippedPrefix(whole: string, path: string): string | undefined {
  if (whole.endsWith(path)) return whole.slice(0, whole.length - path.length);
  // A request for the mount path itself is given the path "/".
  return path === '/' ? whole : undefined;
}
