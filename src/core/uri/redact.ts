import { joinUri } from './join';
import type { Parts } from './split';

/** The reference with no user info, parameter values or fragment. It may be malformed, as logged URLs often are. */
export function redact(parts: Parts): string {
  const { port, path, query } = parts;
  // In //user:pass/word@host, the password is parsed as a port and a path.
  const hasFalsePort = port !== undefined && /\D/.test(port);
  const beforeQuery = joinUri({
    ...parts,
    userInfo: undefined,
    port: hasFalsePort ? undefined : port,
    path: hasFalsePort && path.includes('@') ? `/${path.slice(path.lastIndexOf('@') + 1)}` : path,
    query: undefined,
    fragment: undefined,
  });
  return withoutInnerPasswords(beforeQuery) + (query === undefined ? '' : `?${query.replace(/=[^&]*/g, '=')}`);
}

/** A browser or a database driver finds user info where RFC 3986 has a path: `https:/u:p@h`, `jdbc:mysql://u:p@h`. */
function withoutInnerPasswords(beforeQuery: string): string {
  return beforeQuery.replace(/(:[/\\]+|^https?:(?![/\\]))([^/]*)/gi, (whole, start: string, segment: string) => {
    const at = segment.lastIndexOf('@');
    return segment.slice(0, at + 1).includes(':') ? start + segment.slice(at + 1) : whole;
  });
}
