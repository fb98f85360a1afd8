import type { Options } from '../input/options';
import { ALPHABETS } from '../percent/alphabet';
import { percentDecode } from '../percent/decode';
import { percentEncodeKeepingEscapes } from '../percent/encode';
import { unitAt } from '../strings';
import { hasDotSegment } from '../uri/dot-segments';
import { withOneSlash } from '../uri/local';
import { schemeOf } from '../uri/split';

/** The prefix of every path of the app. The methods take a path from the root, which may have a query. */
export class BasePath {
  static readonly NONE = /* @__PURE__ */ new BasePath('');

  /** Escaped, such as `/shop`. `''` if there is none. */
  readonly text: string;
  /** Matches as many whole segments as the prefix has. */
  readonly #segments: RegExp;
  readonly #comparable: string;

  static read(given: Options<'basePath'>): BasePath {
    const text = given.string('basePath')?.trim() ?? '';
    const path = (text.startsWith('/') ? text : `/${text}`).replace(/\/$/, '');
    if (schemeOf(text) || /[?#\\]|\/(?:\/|$)/.test(path) || hasDotSegment(path)) {
      throw given.invalid(
        'basePath',
        'a path such as "/shop", with no scheme, query, fragment, "\\", or empty or dot segment',
      );
    }
    return path === '' ? BasePath.NONE : new BasePath(percentEncodeKeepingEscapes(path, ALPHABETS.path));
  }

  private constructor(text: string) {
    this.text = text;
    this.#segments = new RegExp(`^(?:/[^/\\\\?#]*){${text.split('/').length - 1}}`);
    this.#comparable = comparable(text);
  }

  /** How many characters of a path are the prefix, in any letter case and encoding; -1 if it does not have it. */
  lengthIn(path: string): number {
    const { text } = this;
    if (text === '') return 0;
    if (path.length < 2 || areOtherLetters(unitAt(path, 1), unitAt(text, 1))) return -1;
    if (path.startsWith(text) && path.startsWith('/', text.length)) return text.length;
    const start = this.#segments.exec(path)?.[0];
    return start !== undefined && comparable(start) === this.#comparable ? start.length : -1;
  }

  /** The path with the prefix, which it gets unless it has it already. */
  addTo(path: string): string {
    return this.lengthIn(path) === -1 ? this.text + path : path;
  }

  /** The path as the app knows it. It starts with one `/`, so that `/shop//other.example` does not become a host. */
  removeFrom(path: string): string {
    const length = this.lengthIn(path);
    return length <= 0 ? path : withOneSlash(path.slice(length));
  }
}

function comparable(path: string): string {
  return percentDecode(path, false).toLowerCase();
}

/** Most paths are told from the prefix by their first letter. */
function areOtherLetters(a: number, b: number): boolean {
  const [first, second] = [a | 0x20, b | 0x20];
  return first !== second && first >= 0x61 && first <= 0x7a && second >= 0x61 && second <= 0x7a;
}
