import type { Callback } from '../../core/input/options';
import { Site } from '../../core/links/site';
import { siteOptions } from '../../core/links/site-options';
import { readRedirectOptions, type RedirectOptions } from '../../core/redirects/options';
import { type Planner, plannerFor } from '../response/plan';
import type { Framework } from './framework';

/** The options that a later middleware may switch off by accident, and how to do so on purpose: `carryParams: []`. */
const SWITCHES = { redirectByPage: 'false', rewriteRedirects: 'false', carryParams: '[]' } as const;

type Switch = keyof typeof SWITCHES;

/** One `paramEncoder(…)`: its options, compiled, and the framework that it is for. */
export interface Mount {
  readonly framework: Framework;
  readonly site: Site;
  readonly redirectOptions: RedirectOptions;
  readonly planFor: Planner;
  /** Whether the options have the key `basePath`. If not, the base path of an earlier middleware is kept. */
  readonly hasBasePathKey: boolean;
  /** Caches `mountAfter`: this middleware under the base path of each earlier one. */
  readonly inherited: WeakMap<Mount, Mount>;
  readonly viewHelpers: boolean;
  readonly onError: Callback;
  /** Whether each option in `SWITCHES` is on; `undefined` if it is not mentioned. */
  readonly switches: Readonly<Record<Switch, boolean | undefined>>;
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
    hasBasePathKey: given.has('basePath'),
    inherited: new WeakMap(),
    viewHelpers: given.boolean('viewHelpers') ?? true,
    onError: given.callback('onError') ?? warn,
    switches: {
      carryParams: site.home.own.options.carryParams && site.home.own.carryParams !== undefined,
      redirectByPage: given.boolean('redirectByPage'),
      rewriteRedirects:
        given.get('rewriteRedirects') === undefined ? undefined : redirectOptions.rewriteRedirects !== false,
    },
  };
}

/** The middleware as it applies after an earlier one. `basePath` says where the app is, so it outlasts the rules. */
export function mountAfter(earlier: Mount, mount: Mount): Mount {
  if (mount.hasBasePathKey || earlier.site.address.basePath.text === '') return mount;
  let inheriting = mount.inherited.get(earlier);
  if (!inheriting) mount.inherited.set(earlier, (inheriting = withBasePathOf(earlier, mount)));
  return inheriting;
}

function withBasePathOf(earlier: Mount, mount: Mount): Mount {
  const address = mount.site.address.under(earlier.site.address.basePath);
  if (!address) return mount;
  const prefixedHeaders = new Map([
    ...earlier.redirectOptions.prefixedHeaders,
    ...mount.redirectOptions.redirectHeaders,
  ]);
  const redirectOptions = { ...mount.redirectOptions, prefixedHeaders };
  return { ...mount, site: mount.site.at(address), redirectOptions, planFor: plannerFor(redirectOptions) };
}

export function warnOfReplacedOptions(earlier: Mount, later: Mount): void {
  for (const option of Object.keys(SWITCHES) as Switch[]) {
    if (earlier.switches[option] && later.switches[option] === undefined) {
      later.site.warnings?.replacedOption(option, SWITCHES[option]);
    }
  }
}

function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : String(error));
}
