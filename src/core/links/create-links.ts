import { type Requester, Site, siteOptions } from './site';
import type { Links, LinksOptions, Routes } from './types';

const NO_REQUEST: Requester = { deliver: (callback, value) => callback(value), rememberMoved() {} };

/**
 * The middleware's link helpers for code with no request, such as mail and batch jobs.
 * @example createLinks({ routes: { user: '/users/:id' } }).urlFor('user', { id: 7 }) // '/users/7'
 */
export function createLinks<const R extends Routes = Routes>(options?: LinksOptions<R>): Links<R> {
  return new Site(siteOptions(options, 'createLinks', [])).linksFor(NO_REQUEST);
}
