import type { ServerResponse } from 'node:http';
import type { Callback } from '../../core/input/options';
import { isRedirectStatus } from '../../core/redirects/redirect';
import type { AnsweredRequest } from '../../core/redirects/request';
import { Head } from './head';
import { isHeadPutOff, maySkipWriteHead } from './host';
import { PageOffer } from './page-offer';
import type { Plan } from './plan';
import { ResponseRedirects } from './redirects';
import { wrapped } from './wrap';

const HOOK = Symbol('param-encoder');

/** `writeHeader` is an old name of `writeHead`, which does not go through it. */
type Hooked = ServerResponse & { [HOOK]?: ResponseHook; writeHeader?: Callback };

/**
 * Where one response enters the middleware. In Node, every way of sending a header ends in `writeHead`.
 * An adapter calls `rewrite` earlier for its framework's own redirect, whose body repeats the URL.
 */
export class ResponseHook {
  /** For an adapter whose framework sets the header in a later call than `redirect`. */
  isRedirecting = false;
  private readonly response: ServerResponse;
  private readonly redirects: ResponseRedirects;
  private plan: Plan | undefined;
  private readonly pageOffer: PageOffer | undefined;
  private isWriting = false;
  private hasSeenWriteHead = false;
  private wrapsRedirect = false;

  /** Puts a mount in charge of the response. Returns the hook if the adapter has yet to wrap its `redirect` for it. */
  static attach(response: Hooked, request: AnsweredRequest, plan: Plan | undefined): ResponseHook | undefined {
    let hook = response[HOOK];
    if (hook) {
      // The head and the body of a page must come in at the same place among the other middleware.
      const needsOwnHook = plan?.offersPage && !hook.pageOffer?.body;
      hook.redirects.request = request;
      hook.plan = needsOwnHook ? undefined : plan;
      if (needsOwnHook) hook = undefined;
    }
    // A mock may have no head to write.
    if (!plan || !(response.writeHead as unknown)) return undefined;
    try {
      hook ??= response[HOOK] = new ResponseHook(response, request, plan);
    } catch (error) {
      // A method of the response is read-only.
      request.fail(error);
      return undefined;
    }
    if (!plan.rewrites || hook.wrapsRedirect) return undefined;
    hook.wrapsRedirect = true;
    return hook;
  }

  private constructor(response: Hooked, request: AnsweredRequest, plan: Plan) {
    this.response = response;
    this.redirects = new ResponseRedirects(request);
    this.plan = plan;
    const { writeHead } = response;
    const watchesBody = maySkipWriteHead(response);
    response.writeHead = wrapped(response, writeHead, aroundWriteHead, this);
    if (response.writeHeader) response.writeHeader = wrapped(response, response.writeHeader, aroundWriteHead, this);
    this.pageOffer = plan.offersPage ? new PageOffer(response, this.redirects, writeHead as Callback) : undefined;
    if (!watchesBody) return;
    if (response.write as unknown) response.write = wrapped(response, response.write, aroundBody, this);
    if (response.end as unknown) response.end = wrapped(response, response.end, aroundBody, this);
  }

  /** The `Location` to set for `url`. */
  rewrite(url: string): string {
    return this.plan?.rewrites ? this.redirects.rewriteEarly(url, this.plan.notifiesEarly) : url;
  }

  /** Rewrites the `Location` that is set on the response. */
  rewriteHeader(): void {
    const header = this.response.getHeader('location');
    const rewritten = typeof header === 'string' ? this.rewrite(header) : header;
    if (rewritten !== header) this.response.setHeader('Location', rewritten!);
  }

  writeHead(write: Callback, args: unknown[]): unknown {
    const { response, redirects } = this;
    this.hasSeenWriteHead = true;
    const head = this.headToLookAt(write, args);
    if (!head) return write.apply(response, args);
    const plan = this.plan!;
    this.isWriting = true;
    try {
      if (plan.offersPage) redirects.safely(() => this.pageOffer!.choose(head));
      const result = plan.send(head, redirects);
      redirects.safely(() => redirects.wouldOverflowAsText(head) && head.sendAsBytes());
      return result;
    } catch (error) {
      redirects.safely(() => this.pageOffer?.withdraw());
      throw error;
    } finally {
      this.isWriting = false;
    }
  }

  /** Around a `write` or an `end` that may send the head with no call of `writeHead`. */
  sendBody(send: Callback, args: unknown[]): unknown {
    const { response, redirects } = this;
    const head =
      this.hasSeenWriteHead || redirects.isClosed ? undefined : this.headToLookAt(send, [response.statusCode]);
    if (head) redirects.update(head);
    const result = send.apply(response, args);
    if (head && !this.hasSeenWriteHead && !isHeadPutOff(response)) redirects.close(head);
    return result;
  }

  private headToLookAt(write: Callback, args: unknown[]): Head | undefined {
    const { response, plan } = this;
    try {
      const needsLook = plan && this.needsLook(plan, args) && !this.isWriting && !response.headersSent;
      return needsLook ? new Head(response, write, args) : undefined;
    } catch (error) {
      this.redirects.request.fail(error);
      return undefined;
    }
  }

  private needsLook(plan: Plan, args: readonly unknown[]): boolean {
    const { history, request } = this.redirects;
    if (plan.readsEveryHead) return true;
    if (plan.offersPage && this.pageOffer!.isPossible(args)) return true;
    if (!plan.rewrites) return false;
    if (history.isEmpty) return isRedirectStatus(args[0]);
    // Most redirects were made by the framework, and have been dealt with then.
    return (
      request.site.onReport !== undefined || args.length > 1 || !history.isFinal(this.response.getHeader('location'))
    );
  }
}

function aroundWriteHead(_: ServerResponse, write: Callback, args: unknown[], hook: ResponseHook): unknown {
  return hook.writeHead(write, args);
}

function aroundBody(_: ServerResponse, send: Callback, args: unknown[], hook: ResponseHook): unknown {
  return hook.sendBody(send, args);
}
