import { UTF8 } from '../../../percent/charset';
import { escapedByte, percentDecode } from '../../../percent/decode';
import { unitAt } from '../../../strings';
import type { RuleContext } from '../context';
import type { ArrayLimits } from './array-limits';
import type { RawList } from '../../formats/syntax';

const [SPACE, PERCENT, PLUS, COMMA] = [0x20, 0x25, 0x2b, 0x2c];
/** No charset has punctuation below this for the second half of a character. */
const LEAST_TRAIL_BYTE = 0x40;
const IN_BRACKETS = /^(\[|%5B)(.*)(\]|%5D)$/is;

type Decoding = Pick<RuleContext, 'charset' | 'plusIsSpace'>;

/** Finds the brackets and the separator of a raw value. `[1,2]` is a list of integers in every format. */
export function readList({ syntax, style }: ArrayLimits, raw: string): RawList {
  const list = syntax.read(raw);
  if (!style.isCommaFree) return list;
  const [, open, inner, close] = (list.open === '' && IN_BRACKETS.exec(raw)) || [];
  return inner === undefined ? list : { ...syntax.read(inner), open: open!, close: close! };
}

/** Steps through the elements of a list. A visitor may send millions, so none is read early, and none is kept. */
export class ElementReader {
  /** The current element as it is written, and the separator before it, which is `''` for the first. */
  raw = '';
  separator = '';
  /** Where the current element ends in `list.elements`. */
  end = -1;
  private readonly decoding: Decoding;
  private readonly list: RawList;
  /** Whether a comma separates too, escaped or not. */
  private readonly splitsAtCommas: boolean;

  constructor(decoding: Decoding, rule: ArrayLimits, list: RawList) {
    this.decoding = decoding;
    this.list = list;
    this.splitsAtCommas = rule.style.isCommaFree === true;
  }

  /** Moves to the next element, and says whether there is one. */
  next(): boolean {
    const { elements } = this.list;
    if (elements === '' || this.end === elements.length) return false;
    let start = 0;
    if (this.end !== -1) {
      start = this.end + (unitAt(elements, this.end) === PERCENT ? 3 : 1);
      this.separator = elements.slice(this.end, start);
    }
    this.end = this.endOfElement(start);
    this.raw = elements.slice(start, this.end);
    return true;
  }

  private endOfElement(start: number): number {
    const { elements, separator } = this.list;
    const { length } = elements;
    if (!separator && !this.splitsAtCommas) return length;
    if (separator?.mayBeEscaped === false && !this.splitsAtCommas) {
      const end = elements.indexOf(String.fromCharCode(separator.byte), start);
      return end === -1 ? length : end;
    }
    for (let index = start, unchecked = start; index < length; index++) {
      const unit = unitAt(elements, index);
      const byte =
        unit === PERCENT ? escapedByte(elements, index) : unit === PLUS && this.decoding.plusIsSpace ? SPACE : unit;
      if (byte === COMMA && this.splitsAtCommas) return index;
      if (byte !== separator?.byte || (unit === PERCENT && !separator.mayBeEscaped)) continue;
      const after = index + (unit === PERCENT ? 3 : 1);
      if (this.endsInCharacter(byte, unchecked, after)) return index;
      unchecked = after;
    }
    return length;
  }

  /** In Shift_JIS, the `%7C` of `%83%7C` is the second half of a character, and no `|`. */
  private endsInCharacter(byte: number, from: number, to: number): boolean {
    if (this.decoding.charset === UTF8 || byte < LEAST_TRAIL_BYTE) return true;
    return percentDecode(this.list.elements.slice(from, to), false, this.decoding.charset).endsWith(
      String.fromCharCode(byte),
    );
  }
}
