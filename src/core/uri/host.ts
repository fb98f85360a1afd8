import { isIPv6 } from '../platform/node';

/** RFC 3986 §3.2.2, with the zone of RFC 6874. */
const IP_V6 = /^\[([0-9a-f:.]+)(?:%25[\w.~-]+)?\]$/i;
const IP_FUTURE = /^\[v[0-9a-f]+\.[\w.~!$&'()*+,;=:-]+\]$/i;

/** Whether a host, as written, is an address in brackets. */
export function isIpLiteral(host: string): boolean {
  const address = IP_V6.exec(host)?.[1];
  return address === undefined ? IP_FUTURE.test(host) : isIPv6(address);
}

/** Formats a host. An IPv6 address gets brackets if it has none, and a name is escaped. */
export function writeHost(host: string, escapeName: (name: string) => string): string {
  const literal = (host.startsWith('[') ? host : `[${host}]`).replace(/%(?!25)/, '%25');
  return (host.startsWith('[') || host.includes(':')) && isIpLiteral(literal) ? literal : escapeName(host);
}
