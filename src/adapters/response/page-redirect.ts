import type { ServerResponse } from 'node:http';
import type { Callback } from '../../core/input/options';
import { isFollowedByGet, MIN_URL_SIZE } from '../../core/redirects/page';
import { Head } from './head';
import { type InnerMethods, PageBody } from './page-body';
import type { ResponseRedirects } from './redirects';

/** `redirectByPage` for one response to a browser: it detects a redirect that needs a page, and turns it into one. */
export class PageRedirect {
  /** False under `reportOnly`, where a page is only reported. */
  readonly canSend: boolean;
  /** Set once the response has become a page. */
  body: PageBody | undefined = undefined;
  private readonly response: ServerResponse;
  private readonly redirects: ResponseRedirects;
  private readonly innerWriteHead: Callback;
  private readonly inner: InnerMethods;
  private readonly ourWriteHead: unknown;
  /** If `end` is wrapped, the page gets no `Content-Length`, so that the browser waits while a session is saved. */
  private readonly isEndWrapped: boolean;
  private restoreHead: (() => void) | undefined = undefined;

  /** Must run after the hook has wrapped `innerWriteHead`, and before it wraps `write` and `end`. */
  constructor(response: ServerResponse, redirects: ResponseRedirects, innerWriteHead: Callback) {
    this.canSend = !redirects.request.options.reportOnly;
    this.response = response;
    this.redirects = redirects;
    this.innerWriteHead = innerWriteHead;
    this.inner = { write: response.write as Callback, on: response.on as Callback };
    this.ourWriteHead = response.writeHead;
    this.isEndWrapped = response.end !== (Object.getPrototypeOf(response) as ServerResponse).end;
  }

  /** A quick test of the arguments of `writeHead`, which most responses fail. */
  isPossible(args: readonly unknown[]): boolean {
    const { response, redirects } = this;
    if (!isFollowedByGet(args[0], redirects.request)) return false;
    return (
      args.length > 1 || redirects.maxSizeOfLocation(response.getHeader('location'), Number(args[0])) >= MIN_URL_SIZE
    );
  }

  /** Turns the response into a page, if its redirect needs one. */
  choose(head: Head): void {
    const { response, redirects } = this;
    // Under `reportOnly`, a `write` or `end` may have chosen already, from fewer headers.
    redirects.page = undefined;
    const page = (redirects.page = redirects.pageFor(head));
    if (!page || redirects.request.options.reportOnly) return;
    this.restoreHead = head.resetToOk(page.drops);
    for (const [name, value] of page.headers) response.setHeader(name, value);
    if (!this.isEndWrapped && lacksFraming((name) => head.has(name))) {
      response.setHeader('Content-Length', page.html.length);
    }
    this.body = new PageBody(response, page.html, this.inner);
  }

  /** Undoes `choose`, so that the app's error response does not get the page for its body. */
  undo(): void {
    if (this.response.headersSent) return;
    this.redirects.page = undefined;
    this.body = undefined;
    this.restoreHead?.();
    this.restoreHead = undefined;
  }

  /**
   * Runs before the first `write` or `end`. Node would call `writeHead` only after the chunk has been passed on, which
   * is too late for a page. A redirect that is sure to stay one is left to Node, and keeps its usual framing.
   */
  writeHeadIfPageIsLikely(method: 'write' | 'end', args: unknown[]): void {
    const { response } = this;
    if (!this.isLikely()) return;
    // Node's `end` would have set the length, and a redirect that stays one should not become chunked.
    const setsLength = method === 'end' && lacksFraming((name) => response.hasHeader(name));
    if (setsLength) response.setHeader('Content-Length', lengthOfBody(args));
    try {
      response.writeHead(response.statusCode);
    } catch (error) {
      // The app's error response will have another length.
      if (setsLength && !response.headersSent) response.removeHeader('Content-Length');
      throw error;
    }
  }

  private isLikely(): boolean {
    const { response, redirects } = this;
    if (!isFollowedByGet(response.statusCode, redirects.request) || response.headersSent) return false;
    // A middleware that is mounted later may add headers on the way here, or lengthen the URL.
    if (response.writeHead !== this.ourWriteHead) return true;
    const args = [response.statusCode];
    const needsPage = (): unknown =>
      this.isPossible(args) && redirects.pageFor(new Head(response, this.innerWriteHead, args));
    return Boolean(redirects.safely(needsPage));
  }
}

/** Whether a `Content-Length` may be added beside these headers. */
function lacksFraming(hasHeader: (name: string) => boolean): boolean {
  return !['content-length', 'transfer-encoding', 'trailer'].some(hasHeader);
}

/** The bytes that `end` sends for these arguments. */
function lengthOfBody([chunk, encoding]: unknown[]): number {
  const body = chunk && typeof chunk !== 'function' ? (chunk as string | Uint8Array) : '';
  return Buffer.byteLength(body, typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined);
}
