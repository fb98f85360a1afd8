import type { ServerResponse } from 'node:http';
import type { Callback } from '../../core/input/options';
import type { AnsweredRequest } from '../../core/redirects/request';
import { Head } from './head';
import { isEndDelayed, maySkipWriteHead } from './runtime';
import { PageRedirect } from './page-redirect';
import type { ResponsePlan } from './plan';
import { ResponseRedirects } from './redirects';
import { wrapped } from './wrap';

const HOOK = Symbol('param-encoder');

/** `writeHeader` is an alias of `writeHead` that does not call it. Node has dropped it, but a shim may bring it back. */
type Hooked = ServerResponse & { [HOOK]?: ResponseHook; writeHeader?: Callback };

/**
 * How far a response has got past this middleware.
 * - `open`: nothing has been passed on. Only now can a redirect become a page.
 * - `bodyStarted`: a `write` or `end` has been passed on, and `writeHead` has not been called yet.
 * - `writingHead`: the headers are being decided and passed on.
 * - `headWritten`: Node has them.
 */
type Stage = 'open' | 'bodyStarted' | 'writingHead' | 'headWritten';

/**
 * Intercepts one response. Whether `writeHead`, `write` or `end` is called first, the headers go through `decide`.
 * A framework's `redirect` calls `rewrite` earlier, because its body repeats the URL, but that only applies the rules.
 */
export class ResponseHook {
  private readonly response: ServerResponse;
  private readonly redirects: ResponseRedirects;
  private readonly pageRedirect: PageRedirect | undefined;
  private readonly innerWriteHead: Callback;
  private readonly maySkipWriteHead: boolean;
  private plan: ResponsePlan | undefined;
  private stage: Stage = 'open';
  private wrapsRedirect = false;

  /**
   * Puts a `paramEncoder()` middleware in charge of the response, in place of any earlier one.
   * Returns the hook if the adapter still has to wrap its framework's `redirect` for it.
   */
  static attach(response: Hooked, request: AnsweredRequest, plan: ResponsePlan | undefined): ResponseHook | undefined {
    let hook = response[HOOK]?.handOver(request, plan);
    // A mock may have no `writeHead`.
    if (!plan || !(response.writeHead as unknown)) return undefined;
    try {
      hook ??= response[HOOK] = new ResponseHook(response, request, plan);
    } catch (error) {
      // A method of the response is read-only.
      request.fail(error);
      return undefined;
    }
    if (!plan.editsUrls || hook.wrapsRedirect) return undefined;
    hook.wrapsRedirect = true;
    return hook;
  }

  private constructor(response: Hooked, request: AnsweredRequest, plan: ResponsePlan) {
    this.response = response;
    this.redirects = new ResponseRedirects(request);
    this.plan = plan;
    this.maySkipWriteHead = maySkipWriteHead(response);
    const { writeHead, writeHeader, write, end } = response;
    this.innerWriteHead = writeHead as Callback;
    response.writeHead = wrapped(response, writeHead, aroundWriteHead, this);
    if (writeHeader) response.writeHeader = wrapped(response, writeHeader, aroundWriteHead, this);
    this.pageRedirect = plan.allowsPage ? new PageRedirect(response, this.redirects, this.innerWriteHead) : undefined;
    if (!this.maySkipWriteHead && !this.pageRedirect?.canSend) return;
    if (write as unknown) response.write = wrapped(response, write, aroundWrite, this);
    if (end as unknown) response.end = wrapped(response, end, aroundEnd, this);
  }

  /** The `Location` to set for `url`. */
  rewrite(url: string, status: number): string {
    return this.plan?.editsUrls ? this.redirects.rewriteEarly(url, status, this.plan.notifiesEarly) : url;
  }

  /** The `Location` to set for `url` in a response that is no redirect. */
  withBasePath(url: string): string {
    return this.plan?.editsUrls ? this.redirects.withBasePath(url, 'location') : url;
  }

  onWriteHead(writeHead: Callback, args: unknown[]): unknown {
    const { response } = this;
    if (this.stage === 'writingHead') return writeHead.apply(response, args);
    const head = this.readHead(writeHead, args);
    const result = head ? this.sendHead(head) : writeHead.apply(response, args);
    this.stage = 'headWritten';
    return result;
  }

  onBody(method: 'write' | 'end', send: Callback, args: unknown[]): unknown {
    const { pageRedirect } = this;
    if (this.stage === 'open' && pageRedirect?.canSend) pageRedirect.writeHeadIfPageIsLikely(method, args);
    if (pageRedirect?.body) return pageRedirect.body[method](send, args);
    if (this.stage === 'open') this.stage = 'bodyStarted';
    const mustDecideNow = this.stage === 'bodyStarted' && this.maySkipWriteHead;
    const head = mustDecideNow ? this.readHead(this.innerWriteHead, [this.response.statusCode]) : undefined;
    return head ? this.sendWithBody(head, send, args) : send.apply(this.response, args);
  }

  /** The one place where a redirect becomes a page, is shortened, or is left as it is. */
  private decide(head: Head, stage: Stage): void {
    const { redirects } = this;
    // `reportOnly` sends no page, so the body cannot be in its way.
    const mayUsePage = this.plan!.allowsPage && (stage === 'open' || redirects.request.options.reportOnly);
    if (mayUsePage) redirects.safely(() => this.pageRedirect!.choose(head));
    // A page has no `Location` left to shorten.
    redirects.update(head);
  }

  private sendHead(head: Head): unknown {
    const { redirects, stage } = this;
    this.stage = 'writingHead';
    try {
      this.decide(head, stage);
      const result = this.plan!.send(head, redirects);
      redirects.safely(() => redirects.wouldOverflowAsText(head) && head.sendAsBytes());
      return result;
    } catch (error) {
      // The headers were refused, as for an invalid cookie. The app may still send an error response.
      this.stage = stage;
      redirects.isReported = false;
      redirects.safely(() => this.pageRedirect?.undo());
      throw error;
    }
  }

  /** Some runtimes send the headers with the body. If `writeHead` is called after all, it decides again and reports. */
  private sendWithBody(head: Head, send: Callback, args: unknown[]): unknown {
    this.decide(head, this.stage);
    const result = send.apply(this.response, args);
    if (this.stage === 'bodyStarted' && !isEndDelayed(this.response)) {
      this.stage = 'headWritten';
      this.redirects.report(head);
    }
    return result;
  }

  /** `undefined` if there is nothing to decide, as for most responses. */
  private readHead(writeHead: Callback, args: unknown[]): Head | undefined {
    const { response, plan, redirects } = this;
    if (!plan) return undefined;
    try {
      const needsDecision =
        plan.readsEveryHead ||
        (plan.allowsPage && this.pageRedirect!.isPossible(args)) ||
        (plan.editsUrls && redirects.hasWorkLeft(response, args));
      return needsDecision && !response.headersSent ? new Head(response, writeHead, args) : undefined;
    } catch (error) {
      redirects.request.fail(error);
      return undefined;
    }
  }

  /** Returns this hook if it can serve the later middleware. */
  private handOver(request: AnsweredRequest, plan: ResponsePlan | undefined): this | undefined {
    // A page's headers and body must be intercepted at the same position among the other middleware.
    const canServe = !plan?.allowsPage || this.pageRedirect?.canSend;
    this.redirects.request = request;
    this.plan = canServe ? plan : undefined;
    return canServe ? this : undefined;
  }
}

function aroundWriteHead(_: ServerResponse, writeHead: Callback, args: unknown[], hook: ResponseHook): unknown {
  return hook.onWriteHead(writeHead, args);
}

function aroundWrite(_: ServerResponse, write: Callback, args: unknown[], hook: ResponseHook): unknown {
  return hook.onBody('write', write, args);
}

function aroundEnd(_: ServerResponse, end: Callback, args: unknown[], hook: ResponseHook): unknown {
  return hook.onBody('end', end, args);
}
