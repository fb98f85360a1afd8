import type { Callback } from '../../core/input/options';
import { Site } from '../../core/links/site';
import { siteOptions } from '../../core/links/site-options';
import { readRedirectOptions, type RedirectOptions } from '../../core/redirects/options';
import { type Planner, plannerFor } from '../response/plan';
import type { Framework } from './framework';

/** One `paramEncoder(…)`: its options, compiled, and the framework that it is for. */
export interface Mount {
  readonly framework: Framework;
  readonly site: Site;
  readonly redirectOptions: RedirectOptions;
  readonly planFor: Planner;
  readonly viewHelpers: boolean;
  readonly onError: Callback;
}

export function compileMount(options: unknown, framework: Framework): Mount {
  const given = siteOptions(options, 'paramEncoder');
  const site = new Site(given);
  const redirectOptions = readRedirectOptions(given, site);
  return {
    framework,
    site,
    redirectOptions,
    planFor: plannerFor(redirectOptions),
    viewHelpers: given.boolean('viewHelpers') ?? true,
    onError: given.callback('onError') ?? warn,
  };
}

function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : String(error));
}
