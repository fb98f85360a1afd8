import type { RequestHelpers, ResponseHelpers } from '../types';
import type { Mount } from './mount';
import { currentUri, mountUri } from './request-uri';
import { ResponseHook } from './response-hook';
import { prepareForNewProperties, shortLived } from './v8';
import { lendToViews } from './views';
import { type Request, Visit } from './visit';

/** Puts a request under a mount: all that the middleware does before it calls `next`. */
export function enter(mount: Mount, req: Request & RequestHelpers, res: ResponseHelpers): void {
  const { framework } = mount;
  const visit = new Visit(mount, req);
  const links = mount.linksFor(visit);
  if (framework.swapsPrototypes) prepareForNewProperties(res);
  // Object.assign would cost more than all the rest of the middleware.
  res.encodeParams = links.encodeParams;
  res.buildUrl = links.buildUrl;
  res.urlFor = links.urlFor;
  res.currentUri = shortLived(() => currentUri(visit.root(), visit.target));
  res.mountUri = shortLived(() => mountUri(visit.root(), framework.mountPathOf(req)));
  req.decodeParams = shortLived((encoder?: unknown) => mount.decodeParams(encoder, visit));

  if (mount.viewHelpers) lendToViews(links, framework, req, res);

  const hook = ResponseHook.attach(framework.responseOf(res), visit);
  if (hook) framework.hookRedirect?.(res, hook);
}
