import { malformed } from '../errors';
import { ALPHABETS } from '../percent/alphabet';
import { checkEscaped } from '../percent/codec';
import { isIpLiteral } from './host';
import type { Parts } from './split';

/** Throws `MALFORMED` at the first character that RFC 3986's grammar for a reference does not allow. */
export function checkGrammar({ scheme, userInfo, host, port, path, query, fragment }: Parts): void {
  let offset = scheme === undefined ? 0 : scheme.length + 1;
  const check = (delimiters: number, text: string | undefined, checkText: (text: string) => void): void => {
    if (text === undefined) return;
    offset += delimiters;
    checkText(text);
    offset += text.length;
  };
  const escapedAs = (part: keyof typeof ALPHABETS) => (text: string) => checkEscaped(text, ALPHABETS[part], offset);

  check(2, userInfo, escapedAs('userInfo'));
  check(userInfo === undefined ? 2 : 1, host, (text) => checkHost(text, offset));
  check(1, port, (text) => checkPort(text, offset));
  if (scheme === undefined && host === undefined) checkFirstSegment(path);
  check(0, path, escapedAs('path'));
  check(1, query, escapedAs('query'));
  check(1, fragment, escapedAs('fragment'));
}

function checkHost(host: string, offset: number): void {
  if (!host.startsWith('[')) return checkEscaped(host, ALPHABETS.host, offset);
  const end = host.indexOf(']') + 1;
  if (!isIpLiteral(host.slice(0, end))) throw malformed('an IPv6 address in brackets', offset);
  if (end < host.length) throw malformed('a port or a path after the address', offset + end);
}

function checkPort(port: string, offset: number): void {
  const index = port.search(/\D/);
  if (index !== -1) throw malformed('a digit of the port', offset + index);
}

/** §4.2: a colon in the first segment of a relative path would make it a scheme. */
function checkFirstSegment(path: string): void {
  const end = path.search(/[/:]/);
  if (path[end] !== ':') return;
  checkEscaped(path.slice(0, end), ALPHABETS.path, 0);
  throw malformed('a valid scheme before the ":"', end);
}
