import { checkUrl } from '../../core/input/values';
import type { Destination } from '../../core/links/destinations';
import { Call, distinctChanges } from '../../core/params/call';
import { rewriteUrl, shortenUrl } from '../../core/params/rewrite';
import type { Change } from '../../core/params/types';
import type { Visit } from './visit';

const NOT_ASCII = /[\x80-\uffff]/;
/** The HTML Standard's `5; url='…'`, up to the URL and with its quote. */
const BEFORE_REFRESH_URL = /^\s*[\d.]+(?:\s*[;,]\s*|\s+)(?:url\s*=\s*)?(['"]?)/i;
const JSON_TEXT = /^\s*[{["]/;

/** What the rules make of a URL in some room. */
interface Outcome {
  readonly url: string;
  readonly changes: readonly Change[];
}

/** A URL in one header of a response. It is always fitted from what the app gave, and never throws. */
export class Redirect {
  /** The header's lower-case name, and which of its values this is. */
  readonly name: string;
  private readonly position: number;
  /** The URL as the app gave it. */
  readonly original: string;
  /** `undefined` if it is not to be rewritten. */
  destination: Destination | undefined = undefined;
  outcome: Outcome;
  /** Whether `onChange` has heard of it. */
  isTold = false;
  /** The header holds UTF-8, a byte to a character, as a proxy passes it on. */
  readonly isRawUtf8: boolean;
  private readonly isAscii: boolean;
  /** What stands around the URL in the header. */
  private readonly before: string;
  private readonly after: string;
  private readonly visit: Visit;
  /** The outcome under the rules and `maxLength` alone. */
  private readonly unbudgeted: Outcome;
  /** Each header that was sent for it, which is not to be taken for a new one. */
  private readonly issued: string[] = [];

  /** `undefined` if the header holds no URL. */
  static in(header: string, name: string, position: number, visit: Visit): Redirect | undefined {
    if (name !== 'refresh') {
      const isUrl = header !== '' && (name === 'location' || !JSON_TEXT.test(header));
      return isUrl ? new Redirect(header, 0, header.length, name, position, visit) : undefined;
    }
    const [before, quote] = BEFORE_REFRESH_URL.exec(header) ?? [];
    if (before === undefined || before === header) return undefined;
    const end = quote ? header.indexOf(quote, before.length) : -1;
    return new Redirect(header, before.length, end === -1 ? header.length : end, name, position, visit);
  }

  private constructor(header: string, start: number, end: number, name: string, position: number, visit: Visit) {
    const given = header.slice(start, end);
    this.name = name;
    this.position = position;
    this.before = header.slice(0, start);
    this.after = header.slice(end);
    this.visit = visit;
    this.isAscii = !NOT_ASCII.test(given);
    const decoded = this.isAscii ? given : Buffer.from(given, 'latin1').toString();
    this.isRawUtf8 = !this.isAscii && bytesOf(decoded) === given;
    this.original = this.isRawUtf8 ? decoded : given;
    try {
      this.destination = visit.destinationOf(this.original);
    } catch (error) {
      visit.fail(error);
    }
    this.outcome = this.unbudgeted = this.rewrite(this.maxLength);
  }

  /** The bytes of a URL as sent. Node writes Latin-1 text in a header as UTF-8 if the body is text. */
  sizeOf(url: string): number {
    return this.isAscii ? url.length : Buffer.byteLength(url);
  }

  /** The bytes of the URL as it is fitted now. */
  get size(): number {
    return this.sizeOf(this.outcome.url);
  }

  /** The limit of its destination. */
  get maxLength(): number {
    return this.destination?.policy.maxLength ?? Infinity;
  }

  /** The bytes of its header besides the URL. */
  get frameSize(): number {
    return this.before === '' ? 0 : Buffer.byteLength(this.before + this.after);
  }

  /** Fits the URL in `room` bytes too. If that cannot be done, nothing is lost for it. */
  fit(room: number): void {
    this.outcome = this.unbudgeted;
    if (this.size <= room) return;
    // A `maxLength` below the room could not be met, which is no reason to let the head overflow too.
    const { url, changes } = this.rewrite(room);
    const size = this.sizeOf(url);
    if (size <= room) {
      this.outcome = { url, changes: size > this.maxLength ? [...changes, { kind: 'tooLong' }] : changes };
    } else if (changes.some(({ kind }) => kind === 'signed')) this.outcome = { url, changes };
  }

  /** Has all give way that may. */
  fitLeast(): void {
    const { destination, unbudgeted } = this;
    this.fit(destination ? this.sizeOf(shortenUrl(new Call(destination.policy, false, 0), unbudgeted.url)) : Infinity);
  }

  /** The header to send. */
  issue(): string {
    const url = this.visit.mount.reportOnly ? this.original : this.outcome.url;
    const header = this.before + (this.isRawUtf8 ? bytesOf(url) : url) + this.after;
    if (!this.issued.includes(header)) this.issued.push(header);
    return header;
  }

  isAt(name: string, position: number): boolean {
    return this.name === name && this.position === position;
  }

  hasIssued(header: unknown): boolean {
    return this.issued.includes(header as string);
  }

  private rewrite(limit: number): Outcome {
    const { destination, original, visit } = this;
    try {
      if (destination) {
        const call = new Call(destination.policy, visit.mount.isHeard, limit);
        call.countsBytes = !this.isAscii;
        const url = rewriteUrl(call, checkUrl(original));
        return { url, changes: call.changes ? distinctChanges(call.changes) : [] };
      }
    } catch (error) {
      this.destination = undefined;
      visit.fail(error);
    }
    return { url: original, changes: [] };
  }
}

/**
 * Shares `room` among the URLs of one head. Each gets the least that it needs, an equal part of the rest, and then
 * what the others have left.
 */
export function fitTogether(redirects: readonly Redirect[], room: number): void {
  if (redirects.length === 1) return redirects[0]!.fit(room);
  const left = (): number => redirects.reduce((rest, { size }) => rest - size, room);
  for (const redirect of redirects) redirect.fit(Infinity);
  if (left() >= 0) return;
  for (const redirect of redirects) redirect.fitLeast();
  const share = Math.floor(left() / redirects.length);
  for (const redirect of redirects) redirect.fit(redirect.size + share);
  for (const redirect of redirects) redirect.fit(redirect.size + left());
}

function bytesOf(text: string): string {
  return Buffer.from(text).toString('latin1');
}
