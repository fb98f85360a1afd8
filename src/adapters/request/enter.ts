import { decodeParams, linksFor } from '../../core/links/helpers';
import { ResponseHook } from '../response/hook';
import type { RequestHelpers, ResponseHelpers } from '../types';
import { type Mount, warnOfReplacedOptions } from './mount';
import { currentUri, mountUri } from './request-uri';
import { type Request, RequestScope } from './scope';
import { prepareForNewProperties, shortLived } from './v8';
import { addViewHelpers } from './views';

const LAST_SCOPE = Symbol('param-encoder scope');

/** All that the middleware does before it calls `next`. */
export function enter(
  mount: Mount,
  req: Request & RequestHelpers,
  res: ResponseHelpers & { [LAST_SCOPE]?: RequestScope },
): void {
  const { framework, site } = mount;
  const needsEarlier = site.warnings !== undefined || site.params.isUsed;
  const earlier = needsEarlier ? res[LAST_SCOPE] : undefined;
  const scope = new RequestScope(mount, req, earlier);
  const links = linksFor(site, scope);
  if (framework.swapsPrototypes) prepareForNewProperties(res);
  if (needsEarlier) res[LAST_SCOPE] = scope;
  if (earlier) warnOfReplacedOptions(earlier.mount, mount);
  // Object.assign would cost more than all the rest of the middleware.
  res.encodeParams = links.encodeParams;
  res.buildUrl = links.buildUrl;
  res.urlFor = links.urlFor;
  res.currentUri = shortLived(() => currentUri(scope.root(), scope.target));
  res.mountUri = shortLived(() => mountUri(scope.root(), framework.mountPathOf(req)));
  req.decodeParams = shortLived((encoder?: unknown) => decodeParams(site, scope, encoder));

  if (mount.viewHelpers) addViewHelpers(links, framework, req, res);

  const hook = ResponseHook.attach(framework.responseOf(res), scope, mount.planFor(scope));
  if (hook) framework.hookRedirect?.(res, hook);
}
