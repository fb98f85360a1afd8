import { pack, type Packed } from '../../percent/alphabet';
import { percentEncode } from '../../percent/encode';
import { type ArraySyntax, printList, type RawList, type Separator, type SyntaxConfig } from './syntax';

/** `t=a,b`: one pair, which is split at its separator, escaped or not, since most receivers unescape first. */
export class Delimited implements ArraySyntax {
  readonly overhead = 0;
  readonly gap: number;
  readonly separator: string;
  readonly print = printList;
  readonly #inUrl: Separator;
  readonly #prefix: Packed;
  readonly #written: Packed;

  constructor({ rawName, escaping, unit }: SyntaxConfig, separator: string) {
    const written = separator === ',' ? separator : percentEncode(separator, escaping.alphabet);
    this.gap = unit === 'encoded' ? written.length : 1;
    this.separator = separator;
    this.#inUrl = { byte: separator.charCodeAt(0), mayBeEscaped: true };
    this.#prefix = pack(`&${rawName}=`);
    this.#written = pack(written);
  }

  prefixAt(index: number): Packed {
    return index === 0 ? this.#prefix : this.#written;
  }

  read(raw: string): RawList {
    return { open: '', close: '', elements: raw, separator: this.#inUrl };
  }
}
