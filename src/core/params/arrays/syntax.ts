import type { Packed } from '../../percent/alphabet';
import { type Charset, UTF8 } from '../../percent/charset';
import type { Escaping } from '../../percent/encode';
import { decodeQueryText } from '../../uri/query';
import type { WidthUnit } from '../types';

/** A way of spelling an array, compiled for one rule. */
export interface ArraySyntax {
  /** The width of an array with no elements. */
  readonly overhead: number;
  /** The width between two elements, as `write` spells it. */
  readonly gap: number;
  /** The character between the elements of one value, where it cannot be told from the same inside one. */
  readonly separator?: string;
  /** Whether it can write an empty element, and an array with none. */
  readonly holdsEmpty?: boolean;
  /** Whether an array that does not fit is measured in our spelling, rather than each element in its own. */
  readonly isWrittenAnew?: boolean;
  /** What is written after the last element. */
  readonly suffix?: Packed;
  /** What is written before an element: a separator, or the start of a pair with its `&`. */
  prefixAt(index: number): Packed;
  /** Reads the value of one pair. */
  split(raw: string): List;
  /** The value of a pair that holds these elements, which are escaped already. */
  join(list: List): string;
  /** The width of the values of one name, if it is not what their elements were `counted` to. */
  widthAsSent?(values: readonly string[], counted: number): number;
}

/** The value of one pair under an array rule. */
export interface List {
  /** Its brackets, or `''`. */
  readonly open: string;
  readonly close: string;
  readonly elements: readonly Element[];
}

/** An element in a URL. A format finds its spelling, and the rule fills in the rest. */
export interface Element {
  /** What stands before it, unless it is the first. */
  readonly separator: string;
  readonly raw: string;
  text: string;
  /** What the rule keeps of it, and whether that is in its old spelling. */
  kept: string | undefined;
  stays: boolean;
}

/** What a format is compiled from. */
export interface SyntaxSetting {
  /** The rule's name, escaped. */
  readonly rawName: string;
  readonly escaping: Escaping;
  readonly unit: WidthUnit;
  readonly escapeBrackets: boolean;
}

export function elementOf(separator: string, raw: string): Element {
  return { separator, raw, text: raw, kept: undefined, stays: false };
}

export function joinList({ open, close, elements }: List): string {
  return open + elements.map(({ separator, raw }, index) => (index === 0 ? raw : separator + raw)).join('') + close;
}

/** A value that is one element, or none if it is empty. */
export function loneElement(raw: string): List {
  return { open: '', close: '', elements: raw === '' ? [] : [elementOf('', raw)] };
}

/** Splits an element at each match of `spellings`, which is global, and keeps each separator as it is spelt. */
export function splitElements({ separator, raw }: Element, spellings: RegExp, charset: Charset): Element[] {
  const elements: Element[] = [];
  let [start, searched] = [0, 0];
  spellings.lastIndex = 0;
  for (let match; (match = spellings.exec(raw)); searched = spellings.lastIndex) {
    // In Shift_JIS, the %7C of "%83%7C" is the second half of a character.
    const upToHere = charset === UTF8 ? undefined : decodeQueryText(raw.slice(searched, spellings.lastIndex), charset);
    if (upToHere?.endsWith(decodeQueryText(match[0])) === false) continue;
    elements.push(elementOf(separator, raw.slice(start, match.index)));
    [separator, start] = [match[0], spellings.lastIndex];
  }
  elements.push(elementOf(separator, raw.slice(start)));
  return elements;
}

const COMMAS = /,|%2C/gi;
const IN_BRACKETS = /^(\[|%5B)(.*)(\]|%5D)$/is;

/** Reads a value whose elements hold no comma: `1,2` and `[1,2]` are lists, whatever the format is. */
export function splitAtCommas(raw: string, syntax: ArraySyntax): List {
  let list = syntax.split(raw);
  const [, open, inner, close] = (list.open === '' && IN_BRACKETS.exec(raw)) || [];
  if (inner !== undefined) list = { open: open!, close: close!, elements: syntax.split(inner).elements };
  // No charset has a comma for the second half of a character.
  return { ...list, elements: list.elements.flatMap((element) => splitElements(element, COMMAS, UTF8)) };
}
