// The helpers that views get. One of the same name that is the app's own is kept.

import type { Links } from '../../core/links/types';
import type { Framework } from './framework';

const HELPERS = ['encodeParams', 'buildUrl', 'urlFor'] as const;

/** The helpers that a mount last gave the views of a response, to tell them from the app's own. */
const LENT = Symbol('param-encoder views');

type Views = Partial<Links> | undefined;
type Borrower = object & { [LENT]?: Links };

/** The helpers of an earlier mount are replaced. */
export function lendToViews(links: Links, framework: Framework, req: unknown, res: Borrower): void {
  const views: Views = framework.viewsOf?.(res);
  if (!views) return;
  const earlier = res[LENT];
  res[LENT] = links;
  if (!earlier) framework.hookRender?.(req, res);
  if (views.encodeParams === undefined || views.encodeParams === earlier?.encodeParams) {
    views.encodeParams = links.encodeParams;
  }
  if (views.buildUrl === undefined || views.buildUrl === earlier?.buildUrl) views.buildUrl = links.buildUrl;
  if (views.urlFor === undefined || views.urlFor === earlier?.urlFor) views.urlFor = links.urlFor;
  uncoverAppHelpers(framework, req, res);
}

/** A sub-app may have helpers of its own, which are not known until it renders. */
export function renderWithAppHelpers(
  framework: Framework,
  req: unknown,
  res: Borrower,
  render: () => unknown,
): unknown {
  const taken = uncoverAppHelpers(framework, req, res);
  try {
    return render();
  } finally {
    if (taken) Object.assign(framework.viewsOf?.(res) ?? {}, taken);
  }
}

/** Takes back each helper that would hide one of the app that is running now, and gives those. */
function uncoverAppHelpers(framework: Framework, req: unknown, res: Borrower): Views {
  const appViews: Views = framework.appViewsOf?.(req);
  if (!appViews || !hasHelper(appViews)) return undefined;
  const views: Views = framework.viewsOf?.(res);
  const taken = {};
  for (const name of HELPERS) {
    if (appViews[name] === undefined || !views || views[name] !== res[LENT]?.[name]) continue;
    Object.assign(taken, { [name]: views[name] });
    delete views[name];
  }
  return taken;
}

function hasHelper({ encodeParams, buildUrl, urlFor }: Partial<Links>): boolean {
  return encodeParams !== undefined || buildUrl !== undefined || urlFor !== undefined;
}
