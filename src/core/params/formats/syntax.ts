import type { Packed } from '../../percent/alphabet';
import type { Escaping } from '../../percent/encode';
import type { WidthUnit } from '../types';

/** An `arrayFormat`, compiled for one rule: how its array is written and read. */
export interface ArraySyntax {
  /** The width of an array with no elements. */
  readonly overhead: number;
  /** The width between two elements that this syntax writes. */
  readonly gap: number;
  /** The character between the elements of one value, where it cannot be told from the same inside one. */
  readonly separator?: string;
  /** Whether each element has a pair to itself, and so may hold any text. */
  readonly repeatsName?: boolean;
  /** Whether it writes `[]` or `[0]` after the name. */
  readonly addsSubscript?: boolean;
  /** Whether it can write an empty element, and an array with none. */
  readonly allowsEmpty?: boolean;
  /** Whether an array that does not fit is measured as we would encode it, rather than as it is written. */
  readonly isReencoded?: boolean;
  /** What is written after the last element. */
  readonly suffix?: Packed;
  /** What is written before an element: a separator, or the start of a pair with its `&`. */
  prefixAt(index: number): Packed;
  /** Finds the brackets and the separator of one pair's value. */
  read(raw: string): RawList;
  /** The value that has the brackets of `list` around other elements. */
  print(list: RawList, elements: string): string;
  /** Whether the values of one name are within `width`, if their length settles that with no element counted. */
  fitsByLength?(values: readonly string[], width: number): boolean | undefined;
}

/** The value of one pair under an array rule. `ElementReader` takes it apart. */
export interface RawList {
  /** Its brackets, or `''`. */
  readonly open: string;
  readonly close: string;
  /** All between the brackets, separators included. */
  readonly elements: string;
  /** Without one, the value is a single element. */
  readonly separator: Separator | undefined;
}

export interface Separator {
  readonly byte: number;
  /** Whether its escape separates too. If not, that is how an element holds the character. */
  readonly mayBeEscaped: boolean;
}

/** What a syntax is compiled from. */
export interface SyntaxConfig {
  /** The rule's name, escaped. */
  readonly rawName: string;
  readonly escaping: Escaping;
  readonly unit: WidthUnit;
  readonly escapeBrackets: boolean;
}

export function printList({ open, close }: RawList, elements: string): string {
  return open + elements + close;
}

/** A value that is one element, or none if it is empty. */
export function loneElement(raw: string): RawList {
  return { open: '', close: '', elements: raw, separator: undefined };
}
