import { rewriteRedirect, type FittedUrl } from './fit';
import { headerWith, readRedirect, type Redirect } from './redirect';
import type { AnsweredRequest } from './request';
import { isRead, keepsMethod } from './rewrite';

interface Entry {
  /** With the rules applied, but not shortened for `maxResponseHeaderSize`. */
  rewritten: FittedUrl;
  /** The header as the app gave it. */
  readonly given: string;
  /** Each header that was written for it. */
  readonly headers: string[];
}

/**
 * The redirects that one response has had. A URL may be seen several times: in the framework's `redirect`, in
 * `writeHead`, and whenever another middleware adds a header. It is always shortened from the app's original.
 */
export class RedirectHistory {
  private readonly entries: Entry[] = [];

  /** With only the rules applied, oldest first. */
  get all(): FittedUrl[] {
    return this.entries.map(({ rewritten }) => rewritten);
  }

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** The URL in a header, with its rules applied. A header that `addHeader` made is traced back to its original. */
  find(
    header: string,
    name: string,
    position: number,
    status: number,
    request: AnsweredRequest,
  ): FittedUrl | undefined {
    const isSameMethod = keepsMethod(name, status, request);
    const known = this.entries.findLast(
      ({ rewritten: { redirect }, given, headers }) =>
        redirect.name === name && redirect.position === position && (header === given || headers.includes(header)),
    );
    if (known) {
      const { redirect, plan } = known.rewritten;
      // The status may have changed since, and with it whether an added parameter could make a loop.
      if (plan?.addedParams && known.rewritten.keepsMethod !== isSameMethod) {
        known.rewritten = rewriteRedirect(redirect, isSameMethod, request, plan);
      }
      return known.rewritten;
    }
    const redirect = readRedirect(header, name, position, request.site.address);
    const rewritten = redirect && rewriteRedirect(redirect, isSameMethod, request);
    if (rewritten) this.entries.push({ rewritten, given: header, headers: [] });
    return rewritten;
  }

  /** Builds the header for `url`, and remembers it. */
  addHeader(redirect: Redirect, url: string): string {
    const header = headerWith(redirect, url);
    const { headers } = this.entries.find(({ rewritten }) => rewritten.redirect === redirect)!;
    if (!headers.includes(header)) headers.push(header);
    return header;
  }

  /** Whether `header` was written for the first redirect, and neither Node's encoding nor the status can change it. */
  isFinal(header: unknown, request: AnsweredRequest): boolean {
    const { rewritten, headers } = this.entries[0]!;
    if (rewritten.plan?.addedParams && !isRead(request)) return false;
    return !rewritten.redirect.isRawUtf8 && headers.includes(header as string);
  }
}
