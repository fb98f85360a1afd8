import type { ServerResponse } from 'node:http';
import type { Callback } from '../../core/input/options';
import { wrapped } from './wrap';

/**
 * Lets a page stand in place of whatever the handler writes or pipes. It is attached at the mount, so the page goes
 * through the middleware that came earlier, such as compression, and through none that came later.
 */
export class BodySwap {
  /** Once some of the handler's own body has been passed on, it is too late for a page. */
  isTooLate = false;
  /** If not, the page is sent with no length, so that a browser waits for `end`: express-session saves before that. */
  readonly endsAtOnce: boolean;
  private readonly response: ServerResponse;
  private readonly write: Callback;
  private readonly mayBecomePage: () => boolean;
  /** What is left to send of the page, if there is one. */
  private page: string | undefined = undefined;

  constructor(response: ServerResponse, mayBecomePage: () => boolean) {
    this.response = response;
    this.write = response.write as Callback;
    this.mayBecomePage = mayBecomePage;
    this.endsAtOnce = response.end === (Object.getPrototypeOf(response) as ServerResponse).end;
    response.write = wrapped(response, response.write, aroundWrite, this);
    response.end = wrapped(response, response.end, aroundEnd, this);
  }

  replaceWith(html: string | undefined): void {
    this.page = html;
  }

  onWrite(write: Callback, args: unknown[]): unknown {
    if (this.needsHeadFirst()) this.response.writeHead(this.response.statusCode);
    if (this.page === undefined) return this.passOn(write, args);
    const callback = args.find(isFunction);
    if (callback) process.nextTick(callback);
    return true;
  }

  onEnd(end: Callback, args: unknown[]): unknown {
    const { response } = this;
    if (this.needsHeadFirst()) writeHeadFor(response, args);
    const { page } = this;
    if (page === undefined) return this.passOn(end, args);
    // The page is not given to `end`, which in HTTP/2 would hand it to the outermost `write` again.
    this.page = '';
    if (page !== '') this.write.call(response, page);
    // express-session takes a callback in first place for a chunk.
    const callback = args.find(isFunction);
    if (callback) response.once('finish', callback);
    return end.call(response);
  }

  /** Left to Node, the head would be written when the chunk is out of our hands. */
  private needsHeadFirst(): boolean {
    return !this.isTooLate && this.mayBecomePage();
  }

  private passOn(method: Callback, args: unknown[]): unknown {
    this.isTooLate = true;
    return method.apply(this.response, args);
  }
}

/** Whether a `Content-Length` may be added to a head that has these headers. */
export function lacksFraming(hasHeader: (name: string) => boolean): boolean {
  return !['content-length', 'transfer-encoding', 'trailer'].some(hasHeader);
}

/** With the length that Node's `end` would have set: a redirect that stays one should not become chunked. */
function writeHeadFor(response: ServerResponse, endArgs: unknown[]): void {
  const setsLength = lacksFraming((name) => response.hasHeader(name));
  if (setsLength) response.setHeader('Content-Length', lengthOfBody(endArgs));
  try {
    response.writeHead(response.statusCode);
  } catch (error) {
    // The app's error response will have another length.
    if (setsLength && !response.headersSent) response.removeHeader('Content-Length');
    throw error;
  }
}

function lengthOfBody([chunk, encoding]: unknown[]): number {
  const body = chunk && !isFunction(chunk) ? (chunk as string | Uint8Array) : '';
  return Buffer.byteLength(body, typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined);
}

function isFunction(value: unknown): value is Callback {
  return typeof value === 'function';
}

function aroundWrite(_: ServerResponse, write: Callback, args: unknown[], swap: BodySwap): unknown {
  return swap.onWrite(write, args);
}

function aroundEnd(_: ServerResponse, end: Callback, args: unknown[], swap: BodySwap): unknown {
  return swap.onEnd(end, args);
}
