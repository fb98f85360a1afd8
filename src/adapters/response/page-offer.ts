import type { ServerResponse } from 'node:http';
import type { Callback } from '../../core/input/options';
import { isDroppedFromPage, isFollowedByGet, LEAST_URL_SIZE } from '../../core/redirects/page';
import { BodySwap, lacksFraming } from './body-swap';
import { Head } from './head';
import type { ResponseRedirects } from './redirects';

/** `redirectByPage` for one response to a browser: it notices a redirect that needs a page, and makes it one. */
export class PageOffer {
  /** Under `reportOnly` there is none. */
  readonly body: BodySwap | undefined;
  private readonly response: ServerResponse;
  private readonly redirects: ResponseRedirects;
  private readonly innerWriteHead: Callback;
  private readonly ourWriteHead: unknown;
  private restoreHead: (() => void) | undefined = undefined;

  /** @param innerWriteHead - what the response had before the hook wrapped it */
  constructor(response: ServerResponse, redirects: ResponseRedirects, innerWriteHead: Callback) {
    this.response = response;
    this.redirects = redirects;
    this.innerWriteHead = innerWriteHead;
    this.ourWriteHead = response.writeHead;
    this.body = redirects.request.options.reportOnly ? undefined : new BodySwap(response, () => this.isLikely());
  }

  /** A quick test of the arguments of `writeHead`, which most responses fail. */
  isPossible(args: readonly unknown[]): boolean {
    if (!isFollowedByGet(args[0], this.redirects.request)) return false;
    // A character of a header may be sent as two bytes.
    return args.length > 1 || 2 * String(this.response.getHeader('location')).length >= LEAST_URL_SIZE;
  }

  /** The choice is made once, when the head reaches this middleware. */
  choose(head: Head): void {
    const { response, redirects, body } = this;
    const page = (redirects.page = body?.isTooLate ? undefined : redirects.pageFor(head));
    if (!page || !body || redirects.request.options.reportOnly) return;
    this.restoreHead = head.resetToOk(isDroppedFromPage);
    for (const [name, value] of page.headers) response.setHeader(name, value);
    if (body.endsAtOnce && lacksFraming((name) => head.has(name))) {
      response.setHeader('Content-Length', page.html.length);
    }
    body.replaceWith(page.html);
  }

  /** For a head that was refused, as for a bad cookie. The app's error response must not get the page for its body. */
  withdraw(): void {
    if (this.response.headersSent) return;
    this.redirects.page = undefined;
    this.body?.replaceWith(undefined);
    this.restoreHead?.();
    this.restoreHead = undefined;
  }

  /** Asked before there is a head. A redirect that is sure to stay one is left to take its usual course. */
  private isLikely(): boolean {
    const { response, redirects } = this;
    const args = [response.statusCode];
    if (!isFollowedByGet(args[0], redirects.request) || response.headersSent) return false;
    // A middleware that was mounted later may add to the head on its way here, and to the URL too.
    if (response.writeHead !== this.ourWriteHead) return true;
    if (!this.isPossible(args)) return false;
    return redirects.safely(() => redirects.pageFor(new Head(response, this.innerWriteHead, args))) !== undefined;
  }
}
