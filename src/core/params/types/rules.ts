import type { TruncationStyle } from './styles';

/** What a width counts: code points, UTF-16 units, bytes in the charset, or characters as sent. */
export type WidthUnit = 'characters' | 'utf16' | 'bytes' | 'encoded';

/** How an array is written: `t=[a,b]`, `t=a&t=b`, `t[]=a&t[]=b`, `t[0]=a&t[1]=b`, `t=a,b`, `t=a b` or `t=a|b`. */
export type ArrayFormat = 'enclosed' | 'repeat' | 'brackets' | 'indices' | 'comma' | 'space' | 'pipe';

/** A whole number from 1 up, or `Infinity`. It may be text, as it comes from JSON or the environment. */
export type Width = number | 'Infinity' | `${number}`;

/** Any number. It may be text, as it comes from JSON or the environment. */
export type Priority = number | 'Infinity' | '-Infinity' | `${number}`;

/**
 * `string` if `S` was inferred as `string`, and otherwise `never`. Options from a variable or from JSON have lost
 * their literal types, and are checked only at start-up. A literal keeps its type, so a misspelt one is refused.
 * The option types take this as `Wide`. The union with `''` makes the compiler infer `S` from a string, not a number.
 */
export type Widened<S extends string> = string extends S ? S | '' : never;

/** The options that a rule of any kind may have, apart from its style and widths. */
interface CommonExtras<Wide extends string = never> {
  /**
   * What this rule's widths count: `'characters'` (code points), `'utf16'` units, `'bytes'` in the charset, or
   * `'encoded'` characters as they are sent. Default: the encoder's `unit`.
   */
  readonly unit?: WidthUnit | Wide | undefined;
  /**
   * What happens to a value that exceeds its limits. `'truncate'` cuts it, `'omit'` leaves it out, and `'throw'`
   * throws. Default: `'truncate'`, but `'throw'` for `STRING`, which is never cut.
   */
  readonly overflow?: 'truncate' | 'omit' | 'throw' | Wide | undefined;
  /**
   * To meet `maxLength`, the field with the lowest priority is shortened or removed first. A field with `Infinity` is
   * always kept. Default: 0.
   */
  readonly priority?: Priority | Wide | undefined;
  /**
   * For the styles that cut text: a marker such as `…` that replaces the removed characters. It counts toward the
   * width. Default: none.
   */
  readonly ellipsis?: string | undefined;
  /** For `INTEGER` and `DECIMAL`: the minimum. A smaller value is clamped to it. Default: none. */
  readonly min?: number | bigint | string | undefined;
  /** For `INTEGER` and `DECIMAL`: the maximum. A greater value is clamped to it. Default: none. */
  readonly max?: number | bigint | string | undefined;
  /** For `URL`: the parameters to remove first when the URL is too wide. A name may have one `*`. Default: none. */
  readonly dropFirst?: readonly string[] | undefined;
  /**
   * For `ENUM`, which needs it: the allowed values. For `BOOLEAN`: the text for true and the text for false, such as
   * `['1', '0']`. Default: `['true', 'false']` for `BOOLEAN`.
   */
  readonly values?: readonly string[] | undefined;
  /**
   * For `DATE`: a time zone such as `'Europe/Paris'`. A `Date`, or ISO text with an offset, is written as its day in
   * that zone. Default: none, so only a day such as `'2026-07-09'` is accepted.
   */
  readonly timeZone?: string | undefined;
  /**
   * For `DATETIME`: how the time is written, always in UTC. `'iso'` is `2026-07-09T08:30:00.000Z`, `'seconds'` is
   * `2026-07-09T08:30:00Z`, `'compact'` is `20260709T083000Z` and `'unix'` is `1783585800`. Default: `'iso'`.
   */
  readonly timeFormat?: 'iso' | 'seconds' | 'compact' | 'unix' | Wide | undefined;
  /**
   * Makes `encode`, `buildUrl`, `splitUrl` and `decode` throw if the field is missing, blank or an empty list. The
   * field is never shortened or removed to meet `maxLength`. Default: false.
   */
  readonly required?: boolean | undefined;
}

/** The options of a rule for a single value, apart from its style and width. */
export interface RuleExtras<Wide extends string = never> extends CommonExtras<Wide> {
  /**
   * The value that the receiver assumes when the parameter is missing. The same value in `data` is left out of the
   * URL, and `decode` returns it when the query has no valid value. Default: none.
   */
  readonly default?: string | number | bigint | boolean | object | undefined;
}

/** The options of a rule for an array, apart from its style and widths. */
export interface ArrayExtras<Wide extends string = never> extends CommonExtras<Wide> {
  /**
   * With `[]`, `decode` returns an empty array when the query has no elements, and an empty list in `data` is left out
   * of the URL. No other list can be a default. Default: none.
   */
  readonly default?: readonly never[] | undefined;
  /** The maximum number of elements. Later elements are dropped. Default: `Infinity`. */
  readonly maxItems?: Width | Wide | undefined;
  /** How this array is written, such as `'repeat'` for `t=a&t=b`. Default: the encoder's `arrayFormat`. */
  readonly arrayFormat?: ArrayFormat | Wide | undefined;
}

/** The rule for a single value. */
export interface ValueRule<Wide extends string = never> extends RuleExtras<Wide> {
  /**
   * The kind of value, and how it is made to fit. `STRING_RIGHT` keeps the start of a text, `STRING_LEFT` keeps its
   * end, and `STRING_MIDDLE` keeps both ends. `INTEGER` and `DECIMAL` clamp a number. A `URL` loses entire parameters,
   * and a `JSON` array entire entries. `STRING`, `BOOLEAN`, `ENUM`, `DATE` and `DATETIME` are never cut.
   * Required: it has no default.
   */
  readonly style: TruncationStyle | Wide;
  /**
   * The maximum width of the value. It counts characters (code points) before escaping, unless `unit` says
   * otherwise, and includes a number's sign and point. `style` says which end is kept. Default: `Infinity`.
   */
  readonly maxWidth?: Width | Wide;
}

/** The rule for an array. */
export interface ListRule<Wide extends string = never> extends ArrayExtras<Wide> {
  /**
   * The maximum width of the array: its elements, the separators between them, and the brackets of `[a,b]`. Elements
   * are dropped from the end. Default: `Infinity`.
   */
  readonly maxArrayWidth?: Width | Wide;
  /**
   * The style of each element. It takes the same values as `style`: `STRING_RIGHT` keeps the start of a text, and
   * `STRING_LEFT` keeps its end. Required: it has no default.
   */
  readonly elemStyle: TruncationStyle | Wide;
  /** The maximum width of one element, in characters unless `unit` says otherwise. Default: `Infinity`. */
  readonly maxElemWidth?: Width | Wide;
}

/** The rule for a single value, in which `maxWidth` must be given. */
export interface FieldRule extends ValueRule {
  readonly maxWidth: Width;
}

/** The rule for an array, in which both widths must be given. */
export interface ArrayRule extends ListRule {
  readonly maxArrayWidth: Width;
  readonly maxElemWidth: Width;
}

/** Rules by field name. */
export type Rules<Wide extends string = never> = Readonly<Record<string, ValueRule<Wide> | ListRule<Wide>>>;

type UnknownKeys<R> = { [Name in keyof R]: Exclude<keyof R[Name], keyof ValueRule | keyof ListRule> }[keyof R];

/** `R` if it is valid. Otherwise plain `Rules`, so that the compiler points at the misspelt word or key. */
export type CheckedRules<R, S extends string> = [R, UnknownKeys<R>] extends [Rules<Widened<S>>, never]
  ? R
  : Rules<Widened<S>>;
