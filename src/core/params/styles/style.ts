import type { Options } from '../../input/options';
import type { Charset } from '../../percent/charset';
import type { Meter } from '../../text/meter';
import type { ChangeKind } from '../types';

/** The style cannot take the value. What follows from that depends on where the value came from. */
export const INVALID = Symbol('invalid');

/** The extras of a rule that only some styles can use. */
export const STYLE_EXTRAS = ['ellipsis', 'min', 'max', 'dropFirst', 'values', 'timeZone', 'timeFormat'] as const;

export type StyleExtra = (typeof STYLE_EXTRAS)[number];

/** A kind of value, compiled for the width of one rule. All text here is unescaped. */
export interface Style {
  /** What a loss to the width is reported as. */
  readonly loss: ChangeKind;
  /** Text no longer than this is valid and fits, whatever it holds. */
  readonly alwaysFitsLength: number;
  /** Its limits besides the width, in words. */
  readonly range?: string;
  /** Whether an array or an object is one value to it. */
  readonly takesObjects?: boolean;
  /** Whether a bare name is `true`, and so is a repeated name with any true value, as a form sends them. */
  readonly isCheckbox?: boolean;
  /** Whether text with commas can only be a list of such values. */
  readonly isCommaFree?: boolean;
  /** Whether `shortener` needs the text as it was before `fit`: a second cut of a cut text would leave two seams. */
  readonly needsOriginalText?: boolean;
  /** Set if all that it does to ASCII text is to keep as many characters as the width, at this side. */
  readonly plainSide?: 'start' | 'end' | undefined;
  /** Values whose text is worked out at set-up. For a boolean and most enums these are all. */
  readonly knownValues?: readonly { readonly value: unknown; readonly text: string }[];
  /** The whole text of a value. `undefined` leaves it out. */
  read(value: unknown): string | undefined | typeof INVALID;
  /** What to give in place of a value that `read` refuses, for the error. */
  expected(value: unknown): string;
  /** Whether text in a URL may be kept as it is written, if it is within the width. */
  isValidAsWritten(text: string): boolean;
  /** What the rule keeps of a whole text. `undefined` if no part of it will do. */
  fit(text: string): string | undefined;
  /**
   * Under `maxLength`: returns what `fit` would keep in a number of encoded characters, or `''` if nothing fits.
   * Without it, a value can only be removed.
   */
  shortener?(text: string): (space: number) => string;
  /** Whether this text can only be removed, though `shortener` can cut others. */
  isRemovedWhole?(text: string): boolean;
  /** Whether the text is a list with no entries, which `required` does not accept. */
  isEmptyList?(text: string): boolean;
  /** Whether `decode` would give another value than the text has. */
  isRounded?(text: string): boolean;
  /** A shortcut: the text of a value in `data` that is valid and fits as it is. `undefined` if it is not sure. */
  readUnchanged?(value: unknown): string | undefined;
  /** A shortcut for UTF-8: the decoded value of text that is valid and fits as it is. `undefined` if it is not sure. */
  decodeUnchanged?(text: string): unknown;
  /** What `decode` gives for text that was kept of `query`. */
  decode(text: string, query: string): unknown;
}

/** What a style is compiled from. */
export interface StyleConfig {
  readonly given: Options<StyleExtra | 'maxWidth' | 'maxElemWidth'>;
  readonly width: number;
  /** The option that `width` came from. */
  readonly widthKey: 'maxWidth' | 'maxElemWidth';
  /** Measures in the rule's unit. */
  readonly meter: Meter;
  /** Measures as sent. */
  readonly encodedMeter: Meter;
  readonly charset: Charset;
  /** What the value must not hold, as an element of its array. */
  readonly separator: string | undefined;
  /** The form in which names in a URL are compared. */
  readonly keyOf: (name: string) => string;
  readonly isSigned: (pairs: readonly string[]) => boolean;
}
