import type { ServerResponse } from 'node:http';
import { urlTextOf } from '../../core/input/values';
import { fitTogether, type FittedUrl, maxLengthOf, sizeOf } from '../../core/redirects/fit';
import { RedirectHistory } from '../../core/redirects/history';
import { canRedirectByPage, isFollowedByGet, isTooLarge, OPENER_POLICY, pageFor } from '../../core/redirects/page';
import { headerWith, isRedirectStatus, readRedirect } from '../../core/redirects/redirect';
import { notify, reportResponse } from '../../core/redirects/report';
import type { AnsweredRequest } from '../../core/redirects/request';
import type { Head, HeaderMap } from './head';
import {
  AS_FITTED,
  AS_GIVEN,
  type ChosenPage,
  headersOf,
  measureOriginal,
  type SizeOfHeader,
  sizeToSend,
  urlAt,
  WITHOUT_URL,
} from './measure';

/** The redirects of one response, and their steps: find, shorten, write, report. */
export class ResponseRedirects {
  /** Replaced when a later `paramEncoder()` middleware takes over. */
  request: AnsweredRequest;
  readonly history = new RedirectHistory();
  /** The URLs in the headers, as of the last `update`. */
  urls: readonly FittedUrl[] = [];
  /** Set if the redirect is sent as a page, or would be without `reportOnly`. */
  page: ChosenPage | undefined = undefined;
  /** A response is reported once, even if a runtime lets `writeHead` be called after `end`. */
  isReported = false;
  private readonly notified: FittedUrl[] = [];

  constructor(request: AnsweredRequest) {
    this.request = request;
  }

  /** The `Location` for a URL that the framework is redirecting to, before the other headers are known. */
  rewriteEarly(url: string, status: number, notifies: boolean): string {
    const rewritten = this.history.find(url, 'location', 0, status, this.request);
    if (!rewritten) return url;
    if (notifies && rewritten.destination && rewritten.changes.length > 0 && !this.notified.includes(rewritten)) {
      this.notified.push(rewritten);
      notify(rewritten.changes, rewritten.destination, this.request);
    }
    return this.history.addHeader(rewritten.redirect, this.urlToSend(rewritten));
  }

  /** A header with the base path in its URL, and nothing else changed. */
  withBasePath(header: string, name: string): string {
    const redirect = readRedirect(header, name, 0, this.request.site.address);
    return redirect ? headerWith(redirect, redirect.original) : header;
  }

  /** A quick test of the arguments of `writeHead`: whether there may be a redirect to rewrite or to report. */
  hasWorkLeft(response: ServerResponse, args: readonly unknown[]): boolean {
    const { history, request } = this;
    if (history.isEmpty) {
      const addsBasePath = request.options.prefixedHeaders.size > 0;
      return isRedirectStatus(args[0]) || (addsBasePath && (args.length > 1 || response.hasHeader('location')));
    }
    // Most redirects come from the framework's `redirect`, and `rewriteEarly` has finished them.
    return (
      request.site.onReport !== undefined ||
      args.length > 1 ||
      !history.isFinal(response.getHeader('location'), request)
    );
  }

  /** The most bytes that this `Location` can have once the rules are applied to the URL that the app gave. */
  maxSizeOfLocation(header: unknown, status: number): number {
    const { history, request } = this;
    const { rewriteRedirects, prefixedHeaders } = request.options;
    const isRewritten = (rewriteRedirects !== false || prefixedHeaders.size > 0) && typeof header === 'string';
    const rewritten = isRewritten ? history.find(header, 'location', 0, status, request) : undefined;
    // A character of a header may be sent as two bytes.
    return rewritten ? sizeOf(rewritten) : 2 * String(header).length;
  }

  /** The page to send in place of this redirect, if it needs one and may have one. */
  pageFor(head: Head): ChosenPage | undefined {
    const { request } = this;
    if (!isFollowedByGet(head.status, request)) return undefined;
    const rewritten = this.find(head);
    const location = urlAt(rewritten, 'location', 0);
    if (!location || !isTooLarge(sizeToSend(head, rewritten, AS_FITTED), head.mayGetMoreHeaders, request)) {
      return undefined;
    }
    if (head.valuesOf('location').length > 1 || !canRedirectByPage(location, request)) return undefined;
    const page = pageFor(location, head.valuesOf(OPENER_POLICY).join(), request);
    const dropped = headersOf(head, rewritten, AS_GIVEN).filter(({ name }) => page.drops(name));
    return { ...page, location, dropped, statusMessage: head.statusMessage() };
  }

  /** Rewrites the URLs in the headers, starting from the originals, so that they fit beside the other headers. */
  update(head: Head): void {
    this.safely(() => {
      this.addBasePath(head);
      this.urls = this.find(head);
      if (this.urls.length === 0) return;
      this.urls = this.shorten(head, this.urls);
      this.write(head, this.urls);
    });
  }

  report(head: Head): void {
    const { request, urls, notified, page } = this;
    if (!request.options.isObserved || this.isReported) return;
    this.isReported = true;
    this.safely(() => {
      const all = this.history.all.map((old) => urls.find(({ redirect }) => redirect === old.redirect) ?? old);
      const main = page?.location ?? urls.find(({ changes }) => changes.length > 0) ?? urls[0] ?? all.at(-1);
      const isLimited = request.options.maxHeadSize !== Infinity;
      const sizes = isLimited
        ? { after: this.sizeOf(head, urls, AS_FITTED), before: () => measureOriginal(head, urls, page) }
        : undefined;
      reportResponse({ urls: all, notified, main, isByPage: page !== undefined, head: sizes }, request);
    });
  }

  /** Whether a URL in raw UTF-8 would exceed a limit if Node encoded it a second time. */
  wouldOverflowAsText(head: Head): boolean {
    const { urls } = this;
    const { reportOnly, maxHeadSize } = this.request.options;
    if (reportOnly || !urls.some(({ redirect }) => redirect.isRawUtf8)) return false;
    const asText = ({ redirect, url }: FittedUrl): number => Buffer.byteLength(headerWith(redirect, url));
    return this.sizeOf(head, urls, asText) > maxHeadSize || urls.some((url) => asText(url) > maxLengthOf(url));
  }

  /** Passes an error to `onError`. Thrown inside `writeHead`, it would break the response or end the process. */
  safely<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      this.request.fail(error);
      return undefined;
    }
  }

  /** The URLs in the headers, with their rules applied. */
  private find(head: Head): FittedUrl[] {
    const found: FittedUrl[] = [];
    this.editUrlHeaders(head, (value, name, position) => {
      const rewritten = this.history.find(urlTextOf(value) ?? '', name, position, head.status, this.request);
      if (rewritten) found.push(rewritten);
      return value;
    });
    return found;
  }

  /** Shortens the URLs to fit beside the other response headers. */
  private shorten(head: Head, rewritten: readonly FittedUrl[]): readonly FittedUrl[] {
    const { maxHeadSize } = this.request.options;
    if (maxHeadSize === Infinity) return rewritten;
    return fitTogether(rewritten, maxHeadSize - this.sizeOf(head, rewritten, WITHOUT_URL), this.request);
  }

  private write(head: Head, urls: readonly FittedUrl[]): void {
    this.editUrlHeaders(head, (value, name, position) => {
      const fitted = urlAt(urls, name, position);
      const header = fitted && this.history.addHeader(fitted.redirect, this.urlToSend(fitted));
      return header === undefined || header === urlTextOf(value) ? value : header;
    });
  }

  private urlToSend({ redirect, url }: FittedUrl): string {
    return this.request.options.reportOnly ? redirect.original : url;
  }

  private sizeOf(head: Head, urls: readonly FittedUrl[], sizeOfHeader: SizeOfHeader): number {
    return sizeToSend(head, urls, sizeOfHeader, this.request.options.reportOnly ? this.page : undefined);
  }

  /** For the URLs that get no rules, such as the `Location` of a 201. The others get the base path as they are read. */
  private addBasePath(head: Head): void {
    for (const [name, nameAsWritten] of this.request.options.prefixedHeaders) {
      if (this.getsRules(head, name)) continue;
      head.edit(name, nameAsWritten, (value) => {
        const header = urlTextOf(value) ?? '';
        const prefixed = this.withBasePath(header, name);
        return prefixed === header ? value : prefixed;
      });
    }
  }

  private editUrlHeaders(head: Head, map: HeaderMap): void {
    const { redirectHeaders } = this.request.options;
    if (!redirectHeaders.has('location') && this.getsRules(head, 'location')) head.edit('location', 'Location', map);
    if (redirectHeaders.size === 0) return;
    for (const [name, nameAsWritten] of redirectHeaders) {
      if (this.getsRules(head, name)) head.edit(name, nameAsWritten, map);
    }
  }

  private getsRules(head: Head, name: string): boolean {
    if (this.page?.drops(name)) return false;
    return this.request.options.redirectHeaders.has(name) || (name === 'location' && isRedirectStatus(head.status));
  }
}
