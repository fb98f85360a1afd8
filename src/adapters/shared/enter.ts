import type { Links } from '../../core/links/types';
import type { RequestHelpers, ResponseHelpers } from '../types';
import type { Mount } from './mount';
import { currentUri, mountUri } from './request-uri';
import { ResponseHook } from './response-hook';
import { prepareForNewProperties, shortLived } from './v8';
import { type Request, Visit } from './visit';

const VIEW_HELPERS = ['encodeParams', 'buildUrl', 'urlFor'] as const;

/** The helpers that a mount last gave the views of a response, to tell them from the app's own. */
const LENT = Symbol('param-encoder views');

type Holder = ResponseHelpers & { [LENT]?: Links };

/** Puts a request under a mount: all that the middleware does before it calls `next`. */
export function enter(mount: Mount, req: Request & RequestHelpers, res: Holder): void {
  const { framework } = mount;
  const visit = new Visit(mount, req);
  const links = mount.linksFor(visit);
  if (framework.swapsPrototypes) prepareForNewProperties(res);
  // Object.assign would cost more than all the rest of the middleware.
  res.encodeParams = links.encodeParams;
  res.buildUrl = links.buildUrl;
  res.urlFor = links.urlFor;
  res.currentUri = shortLived(() => currentUri(visit.root(), req.originalUrl ?? req.url ?? ''));
  res.mountUri = shortLived(() => mountUri(visit.root(), framework.mountPathOf(req)));
  req.decodeParams = shortLived((encoder?: unknown) => mount.decodeParams(encoder, visit));

  const views = mount.viewHelpers && framework.viewsOf?.(res);
  if (views) {
    lendToViews(links, views, framework.appViewsOf?.(req), res[LENT]);
    res[LENT] = links;
  }

  const hook = ResponseHook.attach(framework.responseOf(res), visit);
  if (hook) framework.hookRedirect?.(res, hook);
}

/** A helper of the app's own is kept. One from an `earlier` mount is replaced. */
function lendToViews(
  links: Links,
  views: Partial<Links>,
  appViews: Partial<Links> | undefined,
  earlier: Links | undefined,
): void {
  if (!hasHelper(views) && !(appViews && hasHelper(appViews))) {
    views.encodeParams = links.encodeParams;
    views.buildUrl = links.buildUrl;
    views.urlFor = links.urlFor;
    return;
  }
  for (const name of VIEW_HELPERS) {
    if (views[name] !== undefined && views[name] !== earlier?.[name]) continue;
    if (appViews?.[name] === undefined) Object.assign(views, { [name]: links[name] });
    else delete views[name];
  }
}

function hasHelper({ encodeParams, buildUrl, urlFor }: Partial<Links>): boolean {
  return encodeParams !== undefined || buildUrl !== undefined || urlFor !== undefined;
}
