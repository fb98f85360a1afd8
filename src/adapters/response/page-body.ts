import type { ServerResponse } from 'node:http';
import type { Callback } from '../../core/input/options';

/**
 * Sends a page in place of whatever the handler writes or pipes. The page passes through the middleware that is
 * mounted before ours, such as compression, and through none that is mounted after it.
 */
export class PageBody {
  private readonly response: ServerResponse;
  private readonly innerWrite: Callback;
  /** Empty once it has been written. */
  private html: string;

  /** @param innerWrite - the response's `write` before the hook wrapped it */
  constructor(response: ServerResponse, html: string, innerWrite: Callback) {
    this.response = response;
    this.html = html;
    this.innerWrite = innerWrite;
  }

  write(_write: Callback, args: unknown[]): unknown {
    const callback = args.find(isFunction);
    if (callback) process.nextTick(callback);
    return true;
  }

  end(end: Callback, args: unknown[]): unknown {
    const { response, html } = this;
    // The page is not passed to `end`, which in HTTP/2 would hand it to the outermost `write` again.
    this.html = '';
    if (html !== '') this.innerWrite.call(response, html);
    // express-session would mistake a callback in first place for a chunk.
    const callback = args.find(isFunction);
    if (callback) response.once('finish', callback);
    return end.call(response);
  }
}

function isFunction(value: unknown): value is Callback {
  return typeof value === 'function';
}
