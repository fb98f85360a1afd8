import type { ServerResponse } from 'node:http';
import type { Links } from '../../core/links/types';
import type { LocationHook } from './location-hook';
import type { Arrival } from './request-uri';

/** What one framework does differently. `Req` and `Res` are what its handlers get: both `ctx` in Koa. */
export interface Framework<Req = unknown, Res = unknown> {
  /** Whether it gives each `res` a new prototype. */
  readonly swapsPrototypes: boolean;
  arrivalOf(req: Req): Arrival;
  /** The request target as it came, before any mount took a prefix off it. */
  originalUrlOf(req: Req): string;
  mountPathOf(req: Req): string;
  responseOf(res: Res): ServerResponse;
  /** The object that views see. */
  viewsOf(res: Res): Partial<Links>;
  /** Has its own `redirect` go through the hook, so that the body shows the URL that is sent. */
  hookRedirect(res: Res, hook: LocationHook): void;
}
