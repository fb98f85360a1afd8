/** How a value is made to fit its width. Plain strings work too. */
export const TruncationStyle = Object.freeze({
  /** Clamps toward zero: in a width of 2, 123 becomes 99. */
  INTEGER: 'INTEGER',
  /** Drops characters on the left: `ABC` becomes `BC`. */
  STRING_LEFT: 'STRING_LEFT',
  /** Drops characters on the right: `ABC` becomes `AB`. */
  STRING_RIGHT: 'STRING_RIGHT',
  /** Drops characters in the middle: `ABC` becomes `AC`. */
  STRING_MIDDLE: 'STRING_MIDDLE',
  /** Drops digits after the point, then clamps: in a width of 4, 48.858 becomes 48.8. */
  DECIMAL: 'DECIMAL',
  /** For a value that is a URL, which loses whole parameters and its fragment. */
  URL: 'URL',
  /** For a JSON array, which loses whole entries from its end, or an object, which is whole or left out. */
  JSON: 'JSON',
});

/** How a value is made to fit its width. */
export type TruncationStyle = (typeof TruncationStyle)[keyof typeof TruncationStyle];

/** What a width counts: code points, UTF-16 units, bytes in the charset, or characters as sent. */
export type WidthUnit = 'characters' | 'utf16' | 'bytes' | 'encoded';

/** How an array is written: `t=[a,b]`, `t=a&t=b`, `t[]=a&t[]=b`, `t[0]=a&t[1]=b`, `t=a,b`, `t=a b` or `t=a|b`. */
export type ArrayFormat = 'enclosed' | 'repeat' | 'brackets' | 'indices' | 'comma' | 'space' | 'pipe';

/** A whole number from 1 up, or `Infinity`. It may be text, as it comes from JSON or the environment. */
export type Width = number | 'Infinity' | `${number}`;

/** Any number. It may be text, as a width may. */
export type Priority = number | 'Infinity' | '-Infinity' | `${number}`;

/**
 * Any string, if `S` has been inferred as `string`; else nothing. Options from a variable or from JSON have lost
 * their literal types, and are checked at start-up alone. A literal keeps its type, so a misspelt one is refused.
 * The types below take this as `Wide`. The union with `''` makes a stray string outrank numbers when `S` is inferred.
 */
export type Widened<S extends string> = string extends S ? S | '' : never;

/** What any rule may add to its widths. */
export interface RuleExtras<Wide extends string = never> {
  /**
   * What this rule's widths count: `'characters'` (code points), `'utf16'` units, `'bytes'` in the charset, or
   * `'encoded'` characters as they are sent. Default: the encoder's `unit`.
   */
  readonly unit?: WidthUnit | Wide | undefined;
  /** A value past its limits is cut, left out whole (`'omit'`), or an error (`'throw'`). Default: `'truncate'`. */
  readonly overflow?: 'truncate' | 'omit' | 'throw' | Wide | undefined;
  /** Under `maxLength` the field with the lowest priority gives way first, and `Infinity` never does. Default: 0. */
  readonly priority?: Priority | Wide | undefined;
  /** For the string styles: text that stands where some was dropped. It counts toward the width. Default: none. */
  readonly ellipsis?: string | undefined;
  /** For the number styles: a smaller value is clamped to it. Default: none. */
  readonly min?: number | bigint | string | undefined;
  /** For the number styles: a greater value is clamped to it. Default: none. */
  readonly max?: number | bigint | string | undefined;
  /** For the `URL` style: the parameters that go before any other part. A name may have one `*`. Default: none. */
  readonly dropFirst?: readonly string[] | undefined;
}

/** What the rule for an array may add besides. */
export interface ArrayExtras<Wide extends string = never> extends RuleExtras<Wide> {
  /** The most elements. Those after them are dropped. Default: `Infinity`. */
  readonly maxItems?: Width | Wide | undefined;
  /** How this array is written, such as `'repeat'` for `t=a&t=b`. Default: the encoder's `arrayFormat`. */
  readonly arrayFormat?: ArrayFormat | Wide | undefined;
}

/** The rule for a single value. */
export interface ValueRule<Wide extends string = never> extends RuleExtras<Wide> {
  /**
   * How the value is made to fit. `STRING_RIGHT` keeps the start of a text, `STRING_LEFT` keeps its end, and
   * `STRING_MIDDLE` keeps both ends. `INTEGER` and `DECIMAL` clamp a number. A `URL` loses whole parameters, and a
   * `JSON` array whole entries. Required: it has no default.
   */
  readonly style: TruncationStyle | Wide;
  /**
   * The widest that the value may be. It counts characters (code points) before escaping, unless `unit` says
   * otherwise, and a number's sign and point too. `style` says which end stays. Default: `Infinity`.
   */
  readonly maxWidth?: Width | Wide;
}

/** The rule for an array. */
export interface ListRule<Wide extends string = never> extends ArrayExtras<Wide> {
  /**
   * The widest that the array may be: its elements, the gaps between them, and the brackets of `[a,b]`. Elements are
   * dropped from the end. Default: `Infinity`.
   */
  readonly maxArrayWidth?: Width | Wide;
  /**
   * How each element is made to fit, as `style` says for a single value: `STRING_RIGHT` keeps the start, and
   * `STRING_LEFT` the end. Required: it has no default.
   */
  readonly elemStyle: TruncationStyle | Wide;
  /** The widest that one element may be, in characters unless `unit` says otherwise. Default: `Infinity`. */
  readonly maxElemWidth?: Width | Wide;
}

/** The rule for a single value, with its width stated. */
export interface FieldRule extends ValueRule {
  readonly maxWidth: Width;
}

/** The rule for an array, with its widths stated. */
export interface ArrayRule extends ListRule {
  readonly maxArrayWidth: Width;
  readonly maxElemWidth: Width;
}

/** Rules by field name. */
export type Rules<Wide extends string = never> = Readonly<Record<string, ValueRule<Wide> | ListRule<Wide>>>;

/** What kind of loss a `Change` reports. */
export type ChangeKind =
  | 'truncated'
  | 'clamped'
  | 'omitted'
  | 'shortened'
  | 'invalid'
  | 'ignored'
  | 'replaced'
  | 'unfit'
  | 'signed'
  | 'signatureBroken'
  | 'tooLong'
  | 'byPage';

/** One loss. It never holds the value, so it is safe to log. */
export interface Change {
  readonly kind: ChangeKind;
  /** The rule's name or pattern. Absent for `signed`, `signatureBroken`, `tooLong` and `byPage`, which are about the whole. */
  readonly field?: string;
}

/** Hears of each loss, once per field and kind in a call. */
export type ChangeListener = (change: Change) => unknown;

/** Options for one call. */
export interface CallOptions<Wide extends string = never> {
  /**
   * The longest result: the query for `encode`, else the whole URL. Ruled fields give way until it fits.
   * Default: none, and for one call the encoder's own.
   */
  readonly maxLength?: Width | Wide | undefined;
  /** Hears of each loss. A call's own is called as well as the encoder's. Default: none. */
  readonly onChange?: ChangeListener | undefined;
}

/** Options of `new ParamEncoder`. All but `onChange` are plain data, so they can come from JSON. */
export interface ParamEncoderOptions<R = Rules, Wide extends string = never> extends CallOptions<Wide> {
  /** Tells an editor where `param-encoder/schema.json` is. The library ignores it. Default: none. */
  readonly $schema?: string | undefined;
  /** The limits of each field, by its name. Only a field with a rule is written, read or changed. Default: none. */
  readonly rules?: R | undefined;
  /**
   * Rules for single values, by a name with one `*` in it, such as `utm_*`. A bare `'*'` governs what is in a URL
   * already, and admits no key of `data`. Default: none.
   */
  readonly patternRules?: Readonly<Record<string, ValueRule<Wide>>> | undefined;
  /**
   * What a width counts: `'characters'` (code points), `'utf16'` units, `'bytes'` in the charset, or `'encoded'`
   * characters as they are sent. Default: `'characters'`.
   */
  readonly unit?: WidthUnit | Wide | undefined;
  /** How values are escaped. `'form'` writes as Java's URLEncoder does, with `+` for a space. Default: `'rfc3986'`. */
  readonly format?: 'rfc3986' | 'form' | Wide | undefined;
  /** The charset of the escaped bytes: any that is ASCII-compatible, or in a browser UTF-8 alone. Default: `'utf-8'`. */
  readonly charset?: string | undefined;
  /** How an array is written, such as `'repeat'` for `t=a&t=b`. Default: `'enclosed'`, which is `t=[a,b]`. */
  readonly arrayFormat?: ArrayFormat | Wide | undefined;
  /** Escapes every bracket in a ruled parameter, for servers that refuse a raw one. Default: false. */
  readonly escapeBrackets?: boolean | undefined;
  /** Which of `!$()*,/:?@` stay unescaped in a value. Default: none. */
  readonly unescaped?: string | undefined;
  /** Names in a URL match in any letter case. Default: false. */
  readonly ignoreCase?: boolean | undefined;
  /** The parameters are those in the fragment, as in `/#/search?q=a`, and the URL's own query is left. Default: false. */
  readonly hashRoute?: boolean | undefined;
  /** Under `maxLength`, `'evenly'` holds the fields of one priority to one length. Default: `'longestFirst'`. */
  readonly giveWay?: 'longestFirst' | 'evenly' | Wide | undefined;
  /** `'omit'` leaves a field with an invalid value out, and reports it. Default: `'throw'`. */
  readonly onInvalid?: 'throw' | 'omit' | Wide | undefined;
  /**
   * The parameters that mark a URL as signed, and so not to be rewritten, in any letter case.
   * Default: those of the common signers, such as `X-Amz-Signature` and `sig`.
   */
  readonly signatureParams?: readonly string[] | undefined;
  /** More parameters that mark a URL as signed, beside `signatureParams`. Default: none. */
  readonly extraSignatureParams?: readonly string[] | undefined;
}

type UnknownKeys<R> = { [Name in keyof R]: Exclude<keyof R[Name], keyof ValueRule | keyof ListRule> }[keyof R];

/** `R` if it is sound. Else plain `Rules`, against which the compiler points at the misspelt word or key. */
export type CheckedRules<R, S extends string> = [R, UnknownKeys<R>] extends [Rules<Widened<S>>, never]
  ? R
  : Rules<Widened<S>>;

/** The widths in which every integer is below 2^53. */
type SafeWidth = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15;

type SafeInteger = { maxWidth: SafeWidth } | { maxElemWidth: SafeWidth } | { min: number; max: number };

/** What `decode` gives for a value of each style. A style that is missing here does not compile. */
interface DecodedStyles<Rule> {
  INTEGER: Rule extends SafeInteger ? number : number | bigint;
  DECIMAL: number;
  STRING_LEFT: string;
  STRING_RIGHT: string;
  STRING_MIDDLE: string;
  URL: string;
  JSON: string;
}

type DecodedValue<Style, Rule> = string extends Style
  ? string | number | bigint
  : Style extends TruncationStyle
    ? DecodedStyles<Rule>[Style]
    : string;

type DecodedField<Rule> = Rule extends { readonly elemStyle: infer Style extends string }
  ? DecodedValue<Style, Rule>[]
  : Rule extends { readonly style: infer Style extends string }
    ? DecodedValue<Style, Rule>
    : never;

/** What `decode` gives for these rules. */
export type Decoded<R extends Rules<string> = Rules> = { -readonly [Name in keyof R]?: DecodedField<R[Name]> };
