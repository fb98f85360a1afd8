import type { Callback } from '../../core/input/options';
import { Site, siteOptions } from '../../core/links/site';
import { readRedirectOptions, REDIRECT_KEYS, type RedirectOptions } from '../../core/redirects/options';
import { type Plan, planFor } from '../response/plan';
import type { Framework } from './framework';

/** One `paramEncoder(…)`: its options, compiled, and the framework that it is for. */
export interface Mount {
  readonly framework: Framework;
  readonly site: Site;
  readonly redirectOptions: RedirectOptions;
  readonly plan: Plan | undefined;
  readonly viewHelpers: boolean;
  readonly onError: Callback;
}

export function compileMount(options: unknown, framework: Framework): Mount {
  const given = siteOptions(options, 'paramEncoder', [...REDIRECT_KEYS, 'onError', 'viewHelpers']);
  const site = new Site(given);
  const redirectOptions = readRedirectOptions(given, site);
  return {
    framework,
    site,
    redirectOptions,
    plan: planFor(redirectOptions),
    viewHelpers: given.boolean('viewHelpers') ?? true,
    onError: given.callback('onError') ?? warn,
  };
}

function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : String(error));
}
