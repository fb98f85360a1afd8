import { applyRules, type FittedUrl } from './fit';
import { headerWith, readRedirect, type Redirect } from './redirect';
import type { AnsweredRequest } from './request';

interface Entry {
  /** Under its rules alone. */
  readonly ruled: FittedUrl;
  /** The header as the app gave it. */
  readonly given: string;
  /** Each header that was written for it. */
  readonly headers: string[];
}

/**
 * The redirects that one response has had. A URL may be seen several times: in the framework's `redirect`, in
 * `writeHead`, and whenever a late header changes its room. It is always fitted from what the app gave.
 */
export class RedirectHistory {
  private readonly entries: Entry[] = [];

  /** Under their rules alone, oldest first. */
  get all(): FittedUrl[] {
    return this.entries.map(({ ruled }) => ruled);
  }

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** The redirect in a header, under its rules. A header that was written here stands for the URL it was made from. */
  find(header: string, name: string, position: number, request: AnsweredRequest): FittedUrl | undefined {
    const known = this.entries.findLast(
      ({ ruled: { redirect }, given, headers }) =>
        redirect.name === name && redirect.position === position && (header === given || headers.includes(header)),
    );
    if (known) return known.ruled;
    const redirect = readRedirect(header, name, position);
    const ruled = redirect && applyRules(redirect, request);
    if (ruled) this.entries.push({ ruled, given: header, headers: [] });
    return ruled;
  }

  /** Makes the header for `url`, and remembers it. */
  addHeader(redirect: Redirect, url: string): string {
    const header = headerWith(redirect, url);
    const { headers } = this.entries.find(({ ruled }) => ruled.redirect === redirect)!;
    if (!headers.includes(header)) headers.push(header);
    return header;
  }

  /** Whether `header` was written for the first redirect, and is sent in the bytes that it was measured in. */
  isFinal(header: unknown): boolean {
    const { ruled, headers } = this.entries[0]!;
    return !ruled.redirect.isRawUtf8 && headers.includes(header as string);
  }
}
