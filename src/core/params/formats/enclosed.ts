import { pack, type Packed } from '../../percent/alphabet';
import { type ArraySyntax, loneElement, printList, type RawList, type Separator, type SyntaxConfig } from './syntax';

const RAW_COMMA: Separator = { byte: 0x2c, mayBeEscaped: false };
const COMMA = pack(',');

/** `t=[a,b]` */
export class Enclosed implements ArraySyntax {
  readonly overhead: number;
  readonly gap = 1;
  readonly allowsEmpty = true;
  readonly isReencoded = true;
  readonly suffix: Packed;
  readonly #config: SyntaxConfig;
  readonly #open: string;
  readonly #close: string;
  readonly #start: Packed;

  constructor(config: SyntaxConfig) {
    this.#config = config;
    this.#open = config.escapeBrackets ? '%5B' : '[';
    this.#close = config.escapeBrackets ? '%5D' : ']';
    this.#start = pack(`&${config.rawName}=${this.#open}`);
    this.suffix = pack(this.#close);
    this.overhead = config.unit === 'encoded' ? this.#open.length + this.#close.length : 2;
  }

  prefixAt(index: number): Packed {
    return index === 0 ? this.#start : COMMA;
  }

  /** The brackets and commas that it returns are encoded our way, however they came. */
  read(raw: string): RawList {
    const inner = insideBrackets(raw);
    if (inner === undefined) return loneElement(raw);
    // Escaped brackets that we would not write, around no raw comma: something escaped the whole value.
    const isEscapedWhole = !raw.startsWith('[') && !this.#config.escapeBrackets && !inner.includes(',');
    const elements = isEscapedWhole ? inner.replace(/%2C/gi, ',') : inner;
    return { open: this.#open, close: this.#close, elements, separator: RAW_COMMA };
  }

  print(list: RawList, elements: string): string {
    // "[a]b" cut to "[a]" would be read back as an array, unless it is put in one.
    const isMisread = list.open === '' && insideBrackets(elements) !== undefined;
    return isMisread ? this.#open + elements.replaceAll(',', '%2C') + this.#close : printList(list, elements);
  }

  /** A value in brackets is sent as it is written, and `maxLength` may leave it as the only one. */
  fitsByLength(values: readonly string[], width: number): boolean | undefined {
    if (this.#config.unit !== 'encoded') return undefined;
    if (values.some((raw) => raw.length > width && insideBrackets(raw) !== undefined)) return false;
    return values.length === 1 && insideBrackets(values[0]!) !== undefined ? true : undefined;
  }
}

function insideBrackets(raw: string): string | undefined {
  if (raw.startsWith('[') && raw.endsWith(']')) return raw.slice(1, -1);
  return /^%5B/i.test(raw) && raw.slice(-3).toUpperCase() === '%5D' ? raw.slice(3, -3) : undefined;
}
