import { Linker } from './linker';
import { Site, siteOptions } from './site';
import type { Links, LinksOptions, Routes } from './types';

/**
 * The middleware's link helpers for code with no request, such as mail and batch jobs.
 * @example createLinks({ routes: { user: '/users/:id' } }).urlFor('user', { id: 7 }) // '/users/7'
 */
export function createLinks<const R extends Routes = Routes>(options?: LinksOptions<R>): Links<R> {
  const site = new Site(siteOptions(options, 'createLinks', []));
  return linksOf(new Linker(site, site));
}

/** @internal */
export function linksOf<R extends Routes>(linker: Linker): Links<R> {
  return {
    encodeParams: (data) => linker.encodeParams(data),
    buildUrl: (url, data) => linker.buildUrl(url, data),
    urlFor: (name: unknown, params?: unknown, data?: unknown) => linker.urlFor(name, params, data),
  };
}
