import { pack, type Packed } from '../../percent/alphabet';
import { splitAt } from '../../strings';
import { elementOf, type ArraySyntax, type SyntaxSetting, joinList, loneElement, type List } from './syntax';

const COMMA = pack(',');

/** `t=[a,b]` */
export class Enclosed implements ArraySyntax {
  readonly overhead: number;
  readonly gap = 1;
  readonly holdsEmpty = true;
  readonly isWrittenAnew = true;
  readonly suffix: Packed;
  readonly #setting: SyntaxSetting;
  readonly #open: string;
  readonly #close: string;
  readonly #start: Packed;

  constructor(setting: SyntaxSetting) {
    this.#setting = setting;
    this.#open = setting.escapeBrackets ? '%5B' : '[';
    this.#close = setting.escapeBrackets ? '%5D' : ']';
    this.#start = pack(`&${setting.rawName}=${this.#open}`);
    this.suffix = pack(this.#close);
    this.overhead = setting.unit === 'encoded' ? this.#open.length + this.#close.length : 2;
  }

  prefixAt(index: number): Packed {
    return index === 0 ? this.#start : COMMA;
  }

  /** The brackets and commas that it gives are ours, however they were spelt. */
  split(raw: string): List {
    const inner = insideBrackets(raw);
    if (inner === undefined) return loneElement(raw);
    // Escaped brackets that we would not write, around no raw comma: something escaped the whole value.
    const isEscapedWhole = !raw.startsWith('[') && !this.#setting.escapeBrackets && !inner.includes(',');
    const raws = inner === '' ? [] : isEscapedWhole ? inner.split(/%2C/i) : splitAt(inner, ',');
    return { open: this.#open, close: this.#close, elements: raws.map((each) => elementOf(',', each)) };
  }

  join(list: List): string {
    const value = joinList(list);
    // "[a]b" cut to "[a]" would be read back as an array, unless it is put in one.
    const isMisread = list.open === '' && insideBrackets(value) !== undefined;
    return isMisread ? this.#open + value.replaceAll(',', '%2C') + this.#close : value;
  }

  /** A value in brackets is sent as it is spelt, and `maxLength` may leave it as the only one. */
  widthAsSent(values: readonly string[], counted: number): number {
    if (this.#setting.unit !== 'encoded') return counted;
    const enclosed = values.filter((raw) => insideBrackets(raw) !== undefined);
    const least = values.length === 1 && enclosed.length === 1 ? 0 : counted;
    return enclosed.reduce((widest, raw) => Math.max(widest, raw.length), least);
  }
}

function insideBrackets(raw: string): string | undefined {
  if (raw.startsWith('[') && raw.endsWith(']')) return raw.slice(1, -1);
  return /^%5B/i.test(raw) && raw.slice(-3).toUpperCase() === '%5D' ? raw.slice(3, -3) : undefined;
}
