import { EventEmitter } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { Callback } from '../../core/input/options';
import { isClosed } from './runtime';

/** Node's default for a stream. */
const HIGH_WATER_MARK = 16_384;

/** The response's methods as they were when our middleware ran. */
export interface InnerMethods {
  readonly write: Callback;
  readonly on: Callback;
}

/**
 * Sends a page in place of whatever the handler writes or pipes. The page passes through the middleware that is
 * mounted before ours, such as compression, and through none that is mounted after it.
 */
export class PageBody {
  private readonly response: ServerResponse;
  private readonly inner: InnerMethods;
  /** Empty once it has been written. */
  private html: string;
  private lengthSinceDrain = 0;
  private drainEmitter: EventEmitter | 'unreachable' | undefined = undefined;
  /** The callbacks of the chunks that wait for `drain`. `undefined` unless the writer has been asked to pause. */
  private waiting: Callback[] | undefined = undefined;

  constructor(response: ServerResponse, html: string, inner: InnerMethods) {
    this.response = response;
    this.html = html;
    this.inner = inner;
  }

  /** Discards the chunk, with backpressure: without it, a piped stream would block the event loop until its end. */
  write(write: Callback, args: unknown[]): unknown {
    // Node sends nothing more, and gives its own error.
    if (isClosed(this.response)) return write.apply(this.response, args);
    // An empty chunk counts too, or a stream of them would never pause.
    this.lengthSinceDrain += (args[0] as { length?: number } | undefined)?.length || 1;
    if (!this.waiting && this.lengthSinceDrain >= HIGH_WATER_MARK) this.pause();
    const callback = args.find(isFunction);
    if (callback && this.waiting) this.waiting.push(callback);
    else if (callback) process.nextTick(callback);
    return !this.waiting;
  }

  end(end: Callback, args: unknown[]): unknown {
    const { response, html } = this;
    if (response.writableEnded) return end.apply(response, args);
    this.resume();
    // The page is not passed to `end`, which in HTTP/2 would hand it to the outermost `write` again.
    this.html = '';
    if (html !== '') this.inner.write.call(response, html);
    // express-session would mistake a callback in first place for a chunk.
    const callback = args.find(isFunction);
    if (callback) response.once('finish', callback);
    return end.call(response);
  }

  /** Makes the writer wait for one turn of the event loop, in which Node can notice that the client has left. */
  private pause(): void {
    const emitter = (this.drainEmitter ??= findDrainEmitter(this.response, this.inner.on));
    if (emitter === 'unreachable') return;
    this.waiting = [];
    setImmediate(() => {
      this.resume();
      if (!isClosed(this.response)) emitter.emit('drain');
    });
  }

  private resume(): void {
    for (const callback of this.waiting ?? []) process.nextTick(callback);
    this.waiting = undefined;
    this.lengthSinceDrain = 0;
  }
}

/**
 * Finds what holds the response's `drain` listeners. compression moves them to its zlib stream, which its `on` returns.
 * If they are unreachable, a writer must not be paused, since it would wait for ever.
 */
function findDrainEmitter(response: ServerResponse, on: Callback): EventEmitter | 'unreachable' {
  const probe = (): void => {};
  const emitter = [response, on.call(response, 'drain', probe)].find(
    (each): each is EventEmitter => each instanceof EventEmitter && each.listeners('drain').includes(probe),
  );
  return emitter?.off('drain', probe) ?? 'unreachable';
}

function isFunction(value: unknown): value is Callback {
  return typeof value === 'function';
}
