import { pack, type Packed } from '../../percent/alphabet';
import { type Escaping, percentEncode } from '../../percent/encode';
import { elementOf, type ArraySyntax, type SyntaxSetting, joinList, type List, splitElements } from './syntax';

/** `t=a,b`: one pair, which is split at its separator however that is spelt, since most receivers unescape first. */
export class Delimited implements ArraySyntax {
  readonly overhead = 0;
  readonly gap: number;
  readonly separator: string;
  readonly join = joinList;
  readonly #spellings: RegExp;
  readonly #escaping: Escaping;
  readonly #prefix: Packed;
  readonly #written: Packed;

  constructor({ rawName, escaping, unit }: SyntaxSetting, separator: string, spellings: RegExp) {
    const written = separator === ',' ? separator : percentEncode(separator, escaping.alphabet);
    this.gap = unit === 'encoded' ? written.length : 1;
    this.separator = separator;
    this.#spellings = spellings;
    this.#escaping = escaping;
    this.#prefix = pack(`&${rawName}=`);
    this.#written = pack(written);
  }

  prefixAt(index: number): Packed {
    return index === 0 ? this.#prefix : this.#written;
  }

  split(raw: string): List {
    const elements = raw === '' ? [] : splitElements(elementOf('', raw), this.#spellings, this.#escaping.charset);
    return { open: '', close: '', elements };
  }
}
