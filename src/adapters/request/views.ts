// The helpers that views get. One of the same name that is the app's own is kept.

import type { Links } from '../../core/links/types';
import type { Framework } from './framework';

const HELPERS = ['encodeParams', 'buildUrl', 'urlFor'] as const;

/** The helpers that a `paramEncoder()` last gave the views of a response, to tell them from the app's own. */
const ADDED = Symbol('param-encoder views');

type Views = Partial<Links> | undefined;
type WithAddedHelpers = object & { [ADDED]?: Links };

/** The helpers of an earlier `paramEncoder()` are replaced. */
export function addViewHelpers(links: Links, framework: Framework, req: unknown, res: WithAddedHelpers): void {
  const views: Views = framework.viewsOf?.(res);
  if (!views) return;
  const earlier = res[ADDED];
  res[ADDED] = links;
  if (!earlier) framework.hookRender?.(req, res);
  if (views.encodeParams === undefined || views.encodeParams === earlier?.encodeParams) {
    views.encodeParams = links.encodeParams;
  }
  if (views.buildUrl === undefined || views.buildUrl === earlier?.buildUrl) views.buildUrl = links.buildUrl;
  if (views.urlFor === undefined || views.urlFor === earlier?.urlFor) views.urlFor = links.urlFor;
  removeShadowingHelpers(framework, req, res);
}

/** A sub-app may have helpers of its own, which are not known until it renders. */
export function renderWithAppHelpers(
  framework: Framework,
  req: unknown,
  res: WithAddedHelpers,
  render: () => unknown,
): unknown {
  const removed = removeShadowingHelpers(framework, req, res);
  try {
    return render();
  } finally {
    if (removed) Object.assign(framework.viewsOf?.(res) ?? {}, removed);
  }
}

/** Removes each helper that would hide one of the app that is running now, and gives those. */
function removeShadowingHelpers(framework: Framework, req: unknown, res: WithAddedHelpers): Views {
  const appViews: Views = framework.appViewsOf?.(req);
  if (!appViews || !hasHelper(appViews)) return undefined;
  const views: Views = framework.viewsOf?.(res);
  const removed = {};
  for (const name of HELPERS) {
    if (appViews[name] === undefined || !views || views[name] !== res[ADDED]?.[name]) continue;
    Object.assign(removed, { [name]: views[name] });
    delete views[name];
  }
  return removed;
}

function hasHelper({ encodeParams, buildUrl, urlFor }: Partial<Links>): boolean {
  return encodeParams !== undefined || buildUrl !== undefined || urlFor !== undefined;
}
