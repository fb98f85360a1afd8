import type { Widened } from '../params/types';
import { linksFor } from './helpers';
import { Site } from './site';
import { siteOptions } from './site-options';
import type { Links, LinksOptions, Routes } from './types';

/**
 * Creates the middleware's link helpers for code that has no request, such as mail and batch jobs.
 * @example createLinks({ routes: { user: '/users/:id' } }).urlFor('user', { id: 7 }) // '/users/7'
 */
export function createLinks<const R extends Routes = Routes, S extends string = never>(
  options?: LinksOptions<R, Widened<S>>,
): Links<R> {
  return linksFor(new Site(siteOptions(options, 'createLinks')), undefined);
}
