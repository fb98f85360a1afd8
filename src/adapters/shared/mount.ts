import type { Callback, Options } from '../../core/input/options';
import { Site, siteOptions } from '../../core/links/site';
import type { Framework } from './framework';

const NEED_REWRITING = ['maxResponseHeaderSize', 'redirectHeaders', 'reportOnly'] as const;
const KEYS = ['rewriteRedirects', 'onError', 'viewHelpers', ...NEED_REWRITING] as const;

/** RFC 9110 §5.6.2 */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** One `paramEncoder(…)`: a site, in a framework, with the options that only a server has. */
export class Mount extends Site {
  readonly framework: Framework;
  readonly rewriteRedirects: boolean | 'known' | Callback;
  readonly maxHeadSize: number;
  /** As the user spelt them, by their lower-case name. */
  readonly redirectHeaders: ReadonlyMap<string, string>;
  readonly reportOnly: boolean;
  readonly viewHelpers: boolean;
  readonly onError: Callback;
  /** Whether anyone hears of changes: the site, or one of its policies. */
  readonly hasListener: boolean;

  constructor(options: unknown, framework: Framework) {
    const given = siteOptions(options, 'paramEncoder', KEYS);
    super(given);
    this.framework = framework;
    this.rewriteRedirects = readRewriteRedirects(given);
    this.maxHeadSize = given.limit('maxResponseHeaderSize', Infinity);
    const headers = given.names('redirectHeaders', 'header', HEADER_NAME) ?? [];
    this.redirectHeaders = new Map(headers.map((name) => [name.toLowerCase(), name]));
    this.reportOnly = given.boolean('reportOnly') ?? false;
    this.viewHelpers = given.boolean('viewHelpers') ?? true;
    this.onError = given.callback('onError') ?? warn;
    this.hasListener = this.isHeard || [this.home, ...this.destinations.all].some(({ policy }) => policy.onChange);

    const idle = this.rewriteRedirects ? undefined : NEED_REWRITING.find((key) => given.get(key));
    if (idle) throw given.invalid(idle, 'given together with "rewriteRedirects", such as \'known\'');
    if (this.reportOnly && !this.hasListener) {
      throw given.invalid('reportOnly', 'given together with a listener: "onReport" or "onChange"');
    }
  }
}

function readRewriteRedirects(given: Options<'rewriteRedirects'>): boolean | 'known' | Callback {
  const value = given.get('rewriteRedirects');
  if (value === undefined) return false;
  if (value === 'known' || typeof value === 'boolean' || typeof value === 'function') {
    return value as boolean | 'known' | Callback;
  }
  throw given.invalid('rewriteRedirects', "'known', true, false or a function");
}

function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : String(error));
}
