import type { ServerResponse } from 'node:http';
import type { Callback } from '../../core/input/options';
import { urlTextOf } from '../../core/input/values';
import { Head, type HeaderMap } from './head';
import { watchHeaders } from './late-headers';
import { fitTogether, Redirect } from './redirect';
import { reportResponse, tellOnce } from './report';
import { wrapped } from './v8';
import type { Visit } from './visit';

const HOOK = Symbol('param-encoder');

/** `writeHeader` is an old name of `writeHead`, which does not go through it. */
type Hooked = ServerResponse & { [HOOK]?: ResponseHook; writeHeader?: Callback };

/**
 * Rewrites the redirects of one response. Every way of sending a header ends in `writeHead`, so that is wrapped.
 * An adapter calls `rewrite` earlier for its framework's own redirect, whose body repeats the URL.
 */
export class ResponseHook {
  /** For an adapter whose framework sets the header in a later call than `redirect`. */
  isRedirecting = false;
  private readonly response: ServerResponse;
  private visit: Visit;
  /** Every redirect that the response has had. */
  private readonly redirects: Redirect[] = [];
  private isWriting = false;

  /** Puts `visit` in charge of the response's redirect. Returns the hook if it is new, for the adapter to extend. */
  static attach(response: Hooked, visit: Visit): ResponseHook | undefined {
    const existing = response[HOOK];
    if (existing) existing.visit = visit;
    // A mock may have no head to write.
    if (existing || !visit.mount.rewriteRedirects || !(response.writeHead as unknown)) return undefined;
    const hook = (response[HOOK] = new ResponseHook(response, visit));
    response.writeHead = wrapped(response, response.writeHead, aroundWriteHead, hook);
    if (response.writeHeader) response.writeHeader = wrapped(response, response.writeHeader, aroundWriteHead, hook);
    return hook;
  }

  private constructor(response: ServerResponse, visit: Visit) {
    this.response = response;
    this.visit = visit;
  }

  /** The `Location` to set for `url`. */
  rewrite(url: string): string {
    const redirect = this.redirectIn(url, 'location', 0);
    if (!redirect) return url;
    // Under a limit on the head, what is lost is not known until that is written.
    if (this.visit.mount.maxHeadSize === Infinity) tellOnce(this.visit, redirect, []);
    return redirect.issue();
  }

  /** Rewrites the `Location` that is set on the response. */
  rewriteHeader(): void {
    const header = this.response.getHeader('location');
    const rewritten = typeof header === 'string' ? this.rewrite(header) : header;
    if (rewritten !== header) this.response.setHeader('Location', rewritten!);
  }

  writeHead(write: Callback, args: unknown[]): unknown {
    const { response } = this;
    if (!this.hasWork(args) || this.isWriting || response.headersSent) return write.apply(response, args);

    const isLimited = this.visit.mount.maxHeadSize !== Infinity;
    const head = new Head(response, args);
    this.fit(head);
    // While it can, a listener hears before the head is sealed, and so may still add to it.
    if (!isLimited) this.report(head);
    const stopWatching = isLimited ? this.watch(head, write) : undefined;
    let result: unknown;
    this.isWriting = true;
    try {
      result = write.apply(response, args);
    } finally {
      this.isWriting = false;
      stopWatching?.();
    }
    if (isLimited) this.report(head);
    if (head.redirects.some((redirect) => redirect.isRawUtf8)) this.safely(() => this.pinEncoding(head));
    return result;
  }

  private hasWork(args: readonly unknown[]): boolean {
    const { redirects } = this;
    const { rewriteRedirects, redirectHeaders, maxHeadSize, onReport } = this.visit.mount;
    if (!rewriteRedirects) return false;
    if (maxHeadSize !== Infinity || redirectHeaders.size > 0) return true;
    if (redirects.length === 0) return isRedirect(args[0]);
    // Most redirects were made by the framework, and have been dealt with then.
    const first = redirects[0]!;
    return (
      onReport !== undefined ||
      args.length > 1 ||
      first.isRawUtf8 ||
      !first.hasIssued(this.response.getHeader('location'))
    );
  }

  private watch(head: Head, write: Callback): (() => void) | undefined {
    // With no URL to fit, the head is only measured afterwards. For that, passed headers must be seen to be set.
    if (head.redirects.length === 0 && !head.hasPassed) return undefined;
    const isWrapped = write !== (Object.getPrototypeOf(this.response) as Hooked).writeHead;
    return watchHeaders(this.response, isWrapped, (name) => {
      head.noteSet(name);
      // A URL that is still among the arguments is out of reach, and comes by once it is set.
      if (!head.redirects.some((redirect) => head.isPassed(redirect.name))) this.fit(head);
    });
  }

  /** Finds the redirects in the head, and fits them in the room that the rest of it leaves. */
  private fit(head: Head): void {
    const { maxHeadSize } = this.visit.mount;
    const redirects: Redirect[] = (head.redirects = []);
    const headers: string[] = [];
    this.safely(() => {
      this.editRedirects(head, (value, name, position) => {
        const header = urlTextOf(value) ?? '';
        const redirect = this.redirectIn(header, name, position);
        if (redirect) headers[redirects.push(redirect) - 1] = header;
        return value;
      });
      if (redirects.length > 0 && maxHeadSize !== Infinity) fitTogether(redirects, maxHeadSize - head.size(() => 0));
      if (redirects.every((redirect, index) => redirect.issue() === headers[index])) return;
      this.editRedirects(head, (value, name, position) => {
        const header = head.redirectAt(name, position)?.issue();
        return header === undefined || header === urlTextOf(value) ? value : header;
      });
    });
  }

  private editRedirects(head: Head, map: HeaderMap): void {
    const { redirectHeaders } = this.visit.mount;
    if (isRedirect(head.status) && !redirectHeaders.has('location')) head.edit('location', 'Location', map);
    if (redirectHeaders.size > 0) for (const [name, spelling] of redirectHeaders) head.edit(name, spelling, map);
  }

  /** A header that was made here stands for the URL that it was made from, and is not reported a second time. */
  private redirectIn(header: string, name: string, position: number): Redirect | undefined {
    const known = this.redirects.findLast((each) => each.isAt(name, position) && each.hasIssued(header));
    const redirect = known ?? Redirect.in(header, name, position, this.visit);
    if (redirect && !known) this.redirects.push(redirect);
    return redirect;
  }

  private report(head: Head): void {
    if (this.visit.mount.hasListener) this.safely(() => reportResponse(this.visit, head, this.redirects));
  }

  /**
   * Node sends a head in the encoding of the body's first chunk, so before a text body it would encode raw UTF-8
   * twice. Where that could pass a limit, an empty chunk of bytes goes first.
   */
  private pinEncoding(head: Head): void {
    const { reportOnly, maxHeadSize } = this.visit.mount;
    const doubled = (redirect: Redirect): number => Buffer.byteLength(redirect.issue());
    const isAtRisk =
      head.size(doubled) > maxHeadSize || head.redirects.some((redirect) => doubled(redirect) > redirect.maxLength);
    if (isAtRisk && !reportOnly) this.response.write(Buffer.alloc(0));
  }

  /** An error inside `writeHead` would break the response, or end the process. */
  private safely(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.visit.fail(error);
    }
  }
}

export function isRedirect(status: unknown): boolean {
  const code = Number(status);
  return code >= 300 && code < 400;
}

function aroundWriteHead(_: ServerResponse, write: Callback, args: unknown[], hook: ResponseHook): unknown {
  return hook.writeHead(write, args);
}
