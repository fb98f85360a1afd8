/** How a value is made to fit its width. Plain strings work too. */
export const TruncationStyle = Object.freeze({
  /** Clamps toward zero: in a width of 2, 123 becomes 99. */
  INTEGER: 'INTEGER',
  /** Drops characters on the left: `ABC` becomes `BC`. */
  STRING_LEFT: 'STRING_LEFT',
  /** Drops characters on the right: `ABC` becomes `AB`. */
  STRING_RIGHT: 'STRING_RIGHT',
});

/** How a value is made to fit its width. */
export type TruncationStyle = (typeof TruncationStyle)[keyof typeof TruncationStyle];

/** What a width counts: code points, UTF-16 units, bytes in the charset, or characters as sent. */
export type WidthUnit = 'characters' | 'utf16' | 'bytes' | 'encoded';

/** A whole number from 1 up, or `Infinity`, which JSON writes as a string. */
export type Width = number | 'Infinity';

/** What any rule may add to its widths. */
export interface RuleExtras {
  /** Default: the encoder's `unit`. */
  readonly unit?: WidthUnit | undefined;
  /** `'omit'` sends the field whole or not at all. Default: `'truncate'`. */
  readonly overflow?: 'truncate' | 'omit' | undefined;
  /** Under `maxLength` the lowest gives way first, and `Infinity` never does. Default: 0. */
  readonly priority?: number | 'Infinity' | '-Infinity' | undefined;
}

/** The rule for a single value. */
export interface FieldRule extends RuleExtras {
  readonly style: TruncationStyle;
  readonly maxWidth: Width;
}

/** The rule for an array, which is written `[a,b]`. */
export interface ArrayRule extends RuleExtras {
  /** Counts the brackets and commas too. */
  readonly maxArrayWidth: Width;
  readonly elemStyle: TruncationStyle;
  readonly maxElemWidth: Width;
}

/** Rules by field name. */
export type Rules = Readonly<Record<string, FieldRule | ArrayRule>>;

/** What kind of loss a `Change` reports. */
export type ChangeKind =
  'truncated' | 'clamped' | 'omitted' | 'shortened' | 'invalid' | 'ignored' | 'replaced' | 'signed' | 'tooLong';

/** One loss. It never holds the value, so it is safe to log. */
export interface Change {
  readonly kind: ChangeKind;
  /** Absent for `signed` and `tooLong`, which are about the whole URL. */
  readonly field?: string;
}

/** Hears of each loss, once per field and kind in a call. */
export type ChangeListener = (change: Change) => unknown;

/** Options for one call. */
export interface CallOptions {
  /** The longest result: the query for `encode`, else the whole URL. Default: none. */
  readonly maxLength?: Width | undefined;
  /** Hears of each loss. A call's own is called as well as the encoder's. */
  readonly onChange?: ChangeListener | undefined;
}

/** Options of `new ParamEncoder`. All but `onChange` are plain data, so they can come from JSON. */
export interface ParamEncoderOptions<R extends Rules = Rules> extends CallOptions {
  /** Only a field with a rule is written, read or changed. */
  readonly rules?: R | undefined;
  /** Default: `'characters'`. */
  readonly unit?: WidthUnit | undefined;
  /** `'form'` writes as Java's URLEncoder does, with `+` for a space. Default: `'rfc3986'`. */
  readonly format?: 'rfc3986' | 'form' | undefined;
  /** Any ASCII-compatible charset. Default: `'utf-8'`. */
  readonly charset?: string | undefined;
  /** Write arrays as `%5Ba,b%5D`, for servers that refuse a raw bracket. Default: false. */
  readonly escapeBrackets?: boolean | undefined;
  /** `'omit'` leaves a field with an invalid value out, and reports it. Default: `'throw'`. */
  readonly onInvalid?: 'throw' | 'omit' | undefined;
  /** The parameters that mark a URL as signed, in any letter case. Replaces the default list. */
  readonly signatureParams?: readonly string[] | undefined;
}

/** The widths in which every integer is below 2^53. */
type SafeWidth = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15;

type DecodedValue<Style, MaxWidth> = Style extends 'INTEGER'
  ? MaxWidth extends SafeWidth
    ? number
    : number | bigint
  : string;

type DecodedField<Rule> = Rule extends ArrayRule
  ? DecodedValue<Rule['elemStyle'], Rule['maxElemWidth']>[]
  : Rule extends FieldRule
    ? DecodedValue<Rule['style'], Rule['maxWidth']>
    : never;

/** What `decode` gives for these rules. */
export type Decoded<R extends Rules = Rules> = { -readonly [Name in keyof R]?: DecodedField<R[Name]> };
