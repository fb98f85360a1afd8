import type { Rules } from './rules';
import type { TruncationStyle } from './styles';

/** The widths in which every integer is below 2^53. */
type SafeWidth = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15;

type SafeInteger = { maxWidth: SafeWidth } | { maxElemWidth: SafeWidth } | { min: number; max: number };

/** What `decode` returns for a value of each style. A style that is missing here does not compile. */
interface DecodedStyles<Rule> {
  INTEGER: Rule extends SafeInteger ? number : number | bigint;
  DECIMAL: number;
  STRING_LEFT: string;
  STRING_RIGHT: string;
  STRING_MIDDLE: string;
  URL: string;
  JSON: string;
  STRING: string;
  BOOLEAN: boolean;
  ENUM: Rule extends { readonly values: readonly (infer Value extends string)[] } ? Value : string;
  DATE: string;
  DATETIME: Date;
}

/**
 * A union with all of these styles, such as `TruncationStyle`, says that the style is not known. Programs rely on such
 * a field being text or a number, so the styles that decode to anything else are left out.
 */
type KnownStyle<Style> = 'BOOLEAN' | 'ENUM' | 'DATE' | 'DATETIME' extends Style
  ? Exclude<Style, 'BOOLEAN' | 'DATETIME'>
  : Style;

type DecodedValue<Style, Rule> = string extends Style ? string | number | bigint : DecodedAs<KnownStyle<Style>, Rule>;

type DecodedAs<Style, Rule> = Style extends TruncationStyle ? DecodedStyles<Rule>[Style] : string;

type DecodedField<Rule> = Rule extends { readonly elemStyle: infer Style extends string }
  ? DecodedValue<Style, Rule>[]
  : Rule extends { readonly style: infer Style extends string }
    ? DecodedValue<Style, Rule>
    : never;

/**
 * The decoded fields of these rules, all optional. If a rule's style has no literal type, as in rules from a JSON
 * file, its field is typed as text or a number, although `BOOLEAN` gives a boolean and `DATETIME` a `Date`.
 */
export type Decoded<R extends Rules<string> = Rules> = { -readonly [Name in keyof R]?: DecodedField<R[Name]> };

type StyleOf<Rule> = Rule[keyof Rule & ('style' | 'elemStyle')];

type IsAlwaysDecoded<Rule> =
  TruncationStyle extends StyleOf<Rule>
    ? false
    : [Rule] extends [{ readonly required: true } | { readonly default: NonNullable<unknown> }]
      ? true
      : false;

/** The names of the rules that have a known style, and a `default` or `required: true`. */
type AlwaysDecoded<R> = keyof R & { [Name in keyof R]: IsAlwaysDecoded<R[Name]> extends true ? Name : never }[keyof R];

/** Shows an intersection as one object. The constraint lets generic code use the result as a `Base`. */
type Merged<Base, Extra> = { [Name in keyof (Base & Extra)]: (Base & Extra)[Name] } extends infer Result extends Base
  ? Result
  : never;

/** What `decode` returns: `Decoded<R>`, in which a field with `default` or `required` is not optional. */
// With `& object`, the compiler takes the condition to be true for a generic `R`. So a generic subclass can still
// override `decode` with a method that returns `Decoded<R>`.
export type DecodeResult<R extends Rules<string>> =
  Decoded<R> & object extends Record<AlwaysDecoded<R>, unknown>
    ? Decoded<R>
    : Merged<Decoded<R>, { [Name in AlwaysDecoded<R>]: DecodedField<R[Name]> }>;

/**
 * As the type of `this`, selects an overload only if a rule has `default` or `required`. Code with a generic `R` gets
 * the next overload, whose plain `Decoded<R>` it can index and assign to.
 */
// Naming `Decoded<R>` here makes the compiler compare two encoders by what they decode, and not by their rules.
export type IfAlwaysDecoded<R extends Rules<string>> = [Decoded<R>, AlwaysDecoded<R>] extends [unknown, never]
  ? never
  : unknown;
