import type { Added } from '../params/pipeline/additions';
import { ALPHABETS } from '../percent/alphabet';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { browserUrl } from '../uri/browser';

/** Far more than a handler makes before it redirects. It bounds the memory of a response that streams for hours. */
export const MOST_LINKS = 10_000;

/** The links that the helpers returned in one request, with what was added to each. Few are ever redirected to. */
export class BuiltLinks {
  private urls: string[] = [];
  private added: Added[] = [];

  add(url: string, { fixed, carried }: Added): void {
    if (this.urls.length === MOST_LINKS) {
      this.urls = this.urls.slice(MOST_LINKS / 2);
      this.added = this.added.slice(MOST_LINKS / 2);
    }
    this.urls.push(url);
    this.added.push({ fixed, carried });
  }

  /** What was added to the last link that has the text of `url`. */
  find(url: string, comparesFragment: boolean): Added | undefined {
    const text = comparable(url, comparesFragment);
    return this.added[this.urls.findLastIndex((each) => each === url || comparable(each, comparesFragment) === text)];
  }
}

/** Express and Koa escape what is illegal in a URL, and Koa passes an absolute one through `new URL()`. */
function comparable(url: string, keepsFragment: boolean): string {
  const text = (keepsFragment ? url : url.split('#', 1)[0]!).replace(/\\|%5C/g, '/');
  const escaped = percentEncodeKeepingEscapes(text, ALPHABETS.uri);
  return (/^https?:/i.test(escaped) && browserUrl(escaped)?.href) || escaped;
}
