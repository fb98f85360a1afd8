import { decodeParams, linksFor } from '../../core/links/helpers';
import { requestState } from '../../core/state/query-state';
import { Uri } from '../../core/uri/uri';
import { ResponseHook } from '../response/hook';
import type { RequestHelpers, ResponseHelpers } from '../types';
import { type Mount, mountAfter, warnOfReplacedOptions } from './mount';
import { type Request, RequestScope } from './scope';
import { addViewHelpers } from './views';

const LAST_SCOPE = Symbol('param-encoder scope');

/** All that the middleware does before it calls `next`. */
export function enter(
  own: Mount,
  req: Request & RequestHelpers & { queryState?: unknown },
  res: ResponseHelpers & { [LAST_SCOPE]?: RequestScope },
): void {
  const earlier = res[LAST_SCOPE];
  const mount = earlier ? mountAfter(earlier.mount, own) : own;
  const { framework, site } = mount;
  const scope = new RequestScope(mount, req, earlier);
  const links = linksFor(site, scope);
  res[LAST_SCOPE] = scope;
  if (earlier) warnOfReplacedOptions(earlier.mount, mount);
  // Object.assign would cost more than all the rest of the middleware.
  res.encodeParams = links.encodeParams;
  res.buildUrl = links.buildUrl;
  res.urlFor = links.urlFor;
  res.currentUri = shortLived(() => Uri.parse(site.address.requestUrl(scope)));
  res.mountUri = shortLived(() => Uri.parse(site.address.mountUrl(scope, framework.mountPathOf(req))));
  req.decodeParams = shortLived((encoder?: unknown) => decodeParams(site, scope, encoder));
  // An app's own property of that name is kept.
  if (!('queryState' in req) || (earlier?.queryState && req.queryState === earlier.queryState)) {
    req.queryState = scope.queryState = shortLived((encoder: unknown, options?: unknown) =>
      requestState(site, scope, encoder, options),
    );
  }

  if (mount.viewHelpers) addViewHelpers(links, framework, req, res);

  const hook = ResponseHook.attach(framework.responseOf(res), scope, mount.planFor(scope));
  if (hook) framework.hookRedirect?.(res, hook);
}

/**
 * Returns its argument. V8 takes `object.key = () => …` for a method and allocates the function in the old generation,
 * where it keeps the whole request alive until a full collection. That costs a quarter of a bare server's throughput.
 */
function shortLived<Helper>(helper: Helper): Helper {
  return helper;
}
