import { Site, SITE_KEYS } from '../core/links/site';
import { type Callback, Options } from '../core/options';

/** The options of one `paramEncoder(…)`, checked and compiled. */
export interface Mount {
  readonly site: Site;
  readonly rewriteRedirects: boolean | Callback;
  readonly onError: Callback;
}

export function compileMount(options: unknown): Mount {
  const given = new Options(options, [...SITE_KEYS, 'rewriteRedirects', 'onError'], 'the options of paramEncoder');
  const rewriteRedirects = given.get('rewriteRedirects');
  if (!['undefined', 'boolean', 'function'].includes(typeof rewriteRedirects)) {
    throw given.invalid('rewriteRedirects', 'true, false or a function');
  }
  return {
    site: new Site(given),
    rewriteRedirects: (rewriteRedirects ?? false) as boolean | Callback,
    onError: given.callback('onError') ?? warn,
  };
}

function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : String(error));
}
