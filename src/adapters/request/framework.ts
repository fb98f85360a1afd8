import type { ServerResponse } from 'node:http';
import type { ResponseHook } from '../response/hook';
import type { Arrival } from './arrival';

/** What one framework does differently. `Req` and `Res` are what its handlers get: both `ctx` in Koa. */
export interface Framework<Req = unknown, Res = unknown> {
  arrivalOf(req: Req): Arrival;
  mountPathOf(req: Req): string;
  responseOf(res: Res): ServerResponse;
  /** The object that views see, if it has views. */
  viewsOf?(res: Res): object | undefined;
  /** What views see beneath that object. */
  appViewsOf?(req: Req): object | undefined;
  /** Wraps `render` in `renderWithAppHelpers`, in a framework where a sub-app may render. */
  hookRender?(req: Req, res: Res): void;
  /** Wraps its own `redirect`, so that the body shows the URL that is sent. */
  hookRedirect?(res: Res, hook: ResponseHook): void;
}
