import type { AddedParams } from '../params/additions/added-params';
import type { Added } from '../params/additions/earlier-additions';
import type { FixedParams } from '../params/additions/fixed-params';
import { ALPHABETS } from '../percent/alphabet';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { browserUrl } from '../uri/browser';
import { outlineOf } from '../uri/split';
import type { Destination } from './destination';

/** Far more than a handler makes before it redirects. It bounds the memory of a response that streams for hours. */
const MOST_LINKS = 10_000;

/** All that is decided about a link before its parameters are written. */
export interface LinkPlan {
  /** Where it leads. */
  readonly url: string;
  /** Whether `url` is known to be a path or an http URL with no query or fragment, and nothing to escape. */
  readonly isPlain: boolean;
  /** Whose rules it gets. */
  readonly destination: Destination;
  readonly addedParams: AddedParams;
  /** The top level of the options that planned it. It tells one `paramEncoder()` middleware from another. */
  readonly home: Destination;
  /** Whether `transformUrl` has changed it, so that it may no longer match its destination. */
  readonly isMoved: boolean;
  /** Whether it is a page's link to itself, which a redirect does not put under any other rules. */
  readonly hasOwnRules: boolean;
}

/** What follows the path of each plain link that has no data and gets the same added parameters. */
export interface Ending {
  readonly text: string;
  readonly added: Added | undefined;
  /** It is made anew when a rule is added. */
  readonly fixed: FixedParams;
  readonly hasChanges: boolean;
}

export interface BuiltLink {
  readonly url: string;
  readonly plan: LinkPlan;
  /** `undefined` if its middleware has no added parameters, so that a later one may still add its own. */
  readonly added: Added | undefined;
}

/** The links that the helpers returned in one request, under any middleware. Few are ever redirected to. */
export class BuiltLinks {
  private readonly links: BuiltLink[] = [];
  private madeEndings: Map<AddedParams, Ending> | undefined = undefined;

  /** The endings that carry parameters of this request. */
  get endings(): Map<AddedParams, Ending> {
    return (this.madeEndings ??= new Map());
  }

  add(link: BuiltLink): void {
    if (this.links.length === MOST_LINKS) this.links.splice(0, MOST_LINKS / 2);
    this.links.push(link);
  }

  /** The last link that has had its additions, and has the text of `url`. */
  withText(url: string, comparesFragment: boolean): BuiltLink | undefined {
    if (this.links.length === 0) return undefined;
    const text = comparable(url, comparesFragment);
    return this.links.findLast(
      (link) => link.added && (link.url === url || comparable(link.url, comparesFragment) === text),
    );
  }

  /** The destination of the last link that `transformUrl` has moved to the path of `url`, whatever its query. */
  destinationOfMoved(url: string, home: Destination): Destination | undefined {
    const isMovedHere = ({ plan, url: link }: BuiltLink): boolean =>
      plan.isMoved && plan.home === home && outlineOf(link).beforeQuery === outlineOf(url).beforeQuery;
    return this.links.findLast(isMovedHere)?.plan.destination;
  }
}

/** Express and Koa escape what is illegal in a URL, and Koa passes an absolute one through `new URL()`. */
function comparable(url: string, keepsFragment: boolean): string {
  const text = (keepsFragment ? url : url.split('#', 1)[0]!).replace(/\\|%5C/g, '/');
  const escaped = percentEncodeKeepingEscapes(text, ALPHABETS.uri);
  return (/^https?:/i.test(escaped) && browserUrl(escaped)?.href) || escaped;
}
