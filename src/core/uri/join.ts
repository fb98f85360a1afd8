import { isWebScheme, type Outline, type Parts } from './split';

function wrap(before: string, part: string | undefined, after = ''): string {
  return part === undefined ? '' : before + part + after;
}

export function joinOutline({ beforeQuery, query, fragment }: Outline): string {
  return beforeQuery + wrap('?', query) + wrap('#', fragment);
}

export function authorityOf({ userInfo, host, port }: Parts): string | undefined {
  return host === undefined ? undefined : wrap('', userInfo, '@') + host + wrap(':', port);
}

/** The text between the scheme and the fragment. */
export function schemeSpecificPartOf(parts: Parts): string {
  return wrap('//', authorityOf(parts)) + parts.path + wrap('?', parts.query);
}

export function joinUri(parts: Parts): string {
  return wrap('', parts.scheme, ':') + schemeSpecificPartOf(parts) + wrap('#', parts.fragment);
}

/** Joins parts from different sources, and makes sure that no part can be parsed as a different part. */
export function joinSafely(parts: Parts): string {
  if (parts.host === undefined) return joinUri({ ...parts, path: pathWithoutAuthority(parts) });

  const isWeb = isWebScheme(parts.scheme);
  const inAuthority = (part?: string): string | undefined => (isWeb ? part?.replaceAll('\\', '%5C') : part);
  const endsAuthority = /^\/|^$/.test(parts.path) || (isWeb && parts.path.startsWith('\\'));
  return joinUri({
    ...parts,
    userInfo: inAuthority(parts.userInfo),
    host: inAuthority(parts.host),
    port: inAuthority(parts.port),
    path: endsAuthority ? parts.path : `/${parts.path}`,
  });
}

/** Prefixes a harmless dot segment where needed, so that `//a` is not parsed as a host, nor `a:b` as a scheme. */
function pathWithoutAuthority({ scheme, path }: Parts): string {
  // Browsers skip leading blanks, drop tabs and line breaks, and read "\" as "/".
  const readsAsHost = isWebScheme(scheme) ? /^[\0- ]*[/\\][\t\n\r]*[/\\]/.test(path) : path.startsWith('//');
  if (readsAsHost) return /^[/\\]/.test(path) ? `/.${path}` : `./${path}`;
  return scheme === undefined && /^[^/:]*:/.test(path) ? `./${path}` : path;
}

/** Joins two paths with exactly one `/`. */
export function joinPaths(left: string, right: string): string {
  let end = left.length;
  while (left[end - 1] === '/') end--;
  return `${left.slice(0, end)}/${right.replace(/^\/+/, '')}`;
}
