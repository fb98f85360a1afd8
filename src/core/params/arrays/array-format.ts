import type { Escaping } from '../../percent/encode';
import type { WidthUnit } from '../types';

/** A way of spelling an array, compiled for one rule. */
export interface ArrayFormat {
  /** The width of an array with no elements. */
  readonly overhead: number;
  /** The width between two elements, as `write` spells it. */
  readonly gap: number;
  /** Writes the pair or pairs for unescaped elements, each after an `&`. */
  write(position: number, elements: readonly string[]): number;
  /** Reads the value of one pair. */
  split(raw: string): RawList;
  /** The value of a pair that holds these elements, which are escaped already. */
  join(list: RawList): string;
  /** The width of the values of one name, if it is not what their elements were `counted` to. */
  widthAsSent?(values: readonly string[], counted: number): number;
}

/** The value of one pair under an array rule, still escaped. */
export interface RawList<Element extends RawElement = RawElement> {
  /** Its brackets, or `''`. */
  readonly open: string;
  readonly close: string;
  readonly elements: readonly Element[];
}

export interface RawElement {
  /** What stands before it, unless it is the first. */
  readonly separator: string;
  readonly raw: string;
}

/** What a format is compiled from. */
export interface FormatSetting {
  /** The rule's name, escaped. */
  readonly rawName: string;
  readonly escaping: Escaping;
  readonly unit: WidthUnit;
  readonly escapeBrackets: boolean;
}

export function joinList({ open, close, elements }: RawList): string {
  return open + elements.map(({ separator, raw }, index) => (index === 0 ? raw : separator + raw)).join('') + close;
}

/** A value that is one element, or none if it is empty. */
export function loneElement(raw: string): RawList {
  return { open: '', close: '', elements: raw === '' ? [] : [{ separator: '', raw }] };
}
