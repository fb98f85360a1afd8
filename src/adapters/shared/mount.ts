import { Site, siteOptions } from '../../core/links/site';
import type { Callback } from '../../core/input/options';
import type { Framework } from './framework';

/** The options of one `paramEncoder(…)`, checked and compiled. */
export interface Mount {
  readonly framework: Framework;
  readonly site: Site;
  readonly rewriteRedirects: boolean | Callback;
  readonly onError: Callback;
}

export function compileMount(options: unknown, framework: Framework): Mount {
  const given = siteOptions(options, 'paramEncoder', ['rewriteRedirects', 'onError']);
  const rewriteRedirects = given.get('rewriteRedirects');
  if (!['undefined', 'boolean', 'function'].includes(typeof rewriteRedirects)) {
    throw given.invalid('rewriteRedirects', 'true, false or a function');
  }
  return {
    framework,
    site: new Site(given),
    rewriteRedirects: (rewriteRedirects ?? false) as boolean | Callback,
    onError: given.callback('onError') ?? warn,
  };
}

function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : String(error));
}
