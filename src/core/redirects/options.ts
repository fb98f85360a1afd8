import { type Callback, type Options, parseBoolean } from '../input/options';
import type { Site } from '../links/site';
import type { MiddlewareKey } from '../links/site-options';
import { hasListener, isObserved } from '../params/changes/dispatch';

/** RFC 9110 §5.6.2 */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** The middleware's options for redirects, checked. */
export interface RedirectOptions {
  readonly rewriteRedirects: boolean | 'known' | Callback;
  readonly carryInRedirects: boolean;
  readonly redirectByPage: boolean;
  readonly maxHeadSize: number;
  /** As the user wrote them, by their lower-case name. */
  readonly redirectHeaders: ReadonlyMap<string, string>;
  /** The headers whose URL gets the base path, in the same form. None if there is no base path. */
  readonly prefixedHeaders: ReadonlyMap<string, string>;
  readonly reportOnly: boolean;
  /** Whether any callback, or the `DEBUG` log, wants to know of changes. */
  readonly isObserved: boolean;
}

export function readRedirectOptions(given: Options<MiddlewareKey | 'basePath'>, site: Site): RedirectOptions {
  const rewriteRedirects = readRewriteRedirects(given);
  const carryInRedirects = given.boolean('carryInRedirects') ?? false;
  const redirectByPage = given.boolean('redirectByPage') ?? false;
  const maxHeadSize = given.limit('maxResponseHeaderSize', Infinity);
  const headers = given.names('redirectHeaders', 'header names', HEADER_NAME) ?? [];
  const reportOnly = given.boolean('reportOnly') ?? false;
  const policies = site.policies;

  if (!rewriteRedirects) {
    const rewriting = 'given together with "rewriteRedirects", such as \'known\'';
    if (given.get('redirectHeaders') && !given.has('basePath')) {
      throw given.invalid('redirectHeaders', `${rewriting}, or with "basePath"`);
    }
    if (carryInRedirects) throw given.invalid('carryInRedirects', rewriting);
    const idle = (['maxResponseHeaderSize', 'reportOnly'] as const).find((key) => parseBoolean(given.get(key)));
    if (idle && !redirectByPage) throw given.invalid(idle, `${rewriting}, or with "redirectByPage": true`);
  }
  if (reportOnly && !policies.some((policy) => hasListener(policy, site))) {
    throw given.invalid('reportOnly', 'given together with a listener: "onReport" or "onChange"');
  }
  const redirectHeaders = new Map(headers.map((name) => [name.toLowerCase(), name]));
  return {
    rewriteRedirects,
    carryInRedirects,
    redirectByPage,
    maxHeadSize,
    redirectHeaders,
    prefixedHeaders: new Map(site.address.basePath.text === '' ? [] : [['location', 'Location'], ...redirectHeaders]),
    reportOnly,
    isObserved: policies.some((policy) => isObserved(policy, site)),
  };
}

function readRewriteRedirects(given: Options<'rewriteRedirects'>): boolean | 'known' | Callback {
  const value = parseBoolean(given.get('rewriteRedirects'));
  if (value === undefined) return false;
  if (value === 'known' || typeof value === 'boolean' || typeof value === 'function') {
    return value as boolean | 'known' | Callback;
  }
  throw given.invalid('rewriteRedirects', "'known', true, false or a function");
}
