import type { ServerResponse } from 'node:http';
import type { Arrival } from './request-uri';
import type { ResponseHook } from './response-hook';

/** What one framework does differently. `Req` and `Res` are what its handlers get: both `ctx` in Koa. */
export interface Framework<Req = unknown, Res = unknown> {
  /** Whether it gives each `res` a new prototype. */
  readonly swapsPrototypes?: boolean;
  arrivalOf(req: Req): Arrival;
  mountPathOf(req: Req): string;
  responseOf(res: Res): ServerResponse;
  /** The object that views see, if it has views. */
  viewsOf?(res: Res): object | undefined;
  /** What views see beneath that object. */
  appViewsOf?(req: Req): object | undefined;
  /** Has its `render` go through `renderWithAppHelpers`, if another app may be running by then. */
  hookRender?(req: Req, res: Res): void;
  /** Has its own `redirect` go through the hook, so that the body shows the URL that is sent. */
  hookRedirect?(res: Res, hook: ResponseHook): void;
}
