import { invalidValue, ParamEncoderError } from '../../errors';
import { type EscapeTable, pack, type Packed } from '../../percent/alphabet';
import { indexOfUnencodable, UTF8 } from '../../percent/charset';
import { indexOfBadBytes } from '../../percent/decode';
import { type Escaping, percentEncode } from '../../percent/encode';
import { DECLINED, writeStretch } from '../../percent/writer';
import { unitAt } from '../../strings';
import { isPlainBoundary } from '../../text/graphemes';
import type { Meter } from '../../text/meter';
import type { Style } from '../styles/style';
import type { RuleContext } from './context';

export const WELL_FORMED = 'free of lone surrogates, which would be sent as U+FFFD';

export const OVERFLOWS = ['truncate', 'omit', 'throw'] as const;

/** What every rule is compiled from. The style and width are those of the value, or of each element of an array. */
export type RuleConfig = Pick<
  CompiledRule,
  | 'name'
  | 'isPattern'
  | 'style'
  | 'width'
  | 'meter'
  | 'encodedMeter'
  | 'escaping'
  | 'overflow'
  | 'priority'
  | 'isRequired'
  | 'omitsInvalid'
  | 'escapeBrackets'
>;

/** Shortens one value for `maxLength`. The value is read once, and can then be tried at many lengths. */
export interface Shortener {
  /** The length of what `cutTo` would return, or 0. It reports no change. */
  lengthIn(space: number): number;
  /** The raw value in at most `space` characters, or `undefined` if nothing of it fits. */
  cutTo(space: number): string | undefined;
}

/** A rule, checked and ready to apply. `Kept` is what it keeps of a value in `data`, still unescaped. */
export abstract class CompiledRule<Kept = unknown> {
  /** All the pairs of an array's name are one value, and so are rewritten together. */
  abstract readonly isArray: boolean;
  abstract readonly hasDefault: boolean;
  /** Its name, or its pattern. */
  readonly name: string;
  /** Identifies its field in a URL. */
  readonly key: string;
  /** Whether `Object.prototype` has a member of its name. */
  readonly shadowsPrototype: boolean;
  /** Whether its name is the same before and after decoding. */
  readonly isPlainName: boolean;
  /** To be found among the ASCII names of a query without making a string. Any other character matches nothing. */
  readonly packedName: Packed;
  /** Its index in the table that holds it. */
  slot = 0;
  readonly isPattern: boolean;
  /** Whether its style `isCheckbox`. */
  readonly isCheckbox: boolean;
  readonly style: Style;
  readonly width: number;
  /** Measures in the rule's `unit`. */
  readonly meter: Meter;
  /** Measures text as it is sent. */
  readonly encodedMeter: Meter;
  readonly escaping: Escaping;
  readonly overflow: (typeof OVERFLOWS)[number];
  readonly priority: number;
  readonly isRequired: boolean;
  readonly omitsInvalid: boolean;
  readonly escapeBrackets: boolean;
  protected readonly plainSide: Style['plainSide'];
  protected readonly table: EscapeTable;

  constructor(config: RuleConfig) {
    this.name = this.key = config.name;
    this.shadowsPrototype = config.name in Object.prototype;
    this.isPlainName = !/[%+]/.test(config.name);
    this.packedName = pack(config.name.replace(/[^\0-\x7f]/g, '\xff'));
    this.isPattern = config.isPattern;
    this.isCheckbox = config.style.isCheckbox ?? false;
    this.style = config.style;
    this.width = config.width;
    this.meter = config.meter;
    this.encodedMeter = config.encodedMeter;
    this.escaping = config.escaping;
    this.overflow = config.overflow;
    this.priority = config.priority;
    this.isRequired = config.isRequired;
    this.omitsInvalid = config.omitsInvalid;
    this.escapeBrackets = config.escapeBrackets;
    this.plainSide = config.style.plainSide;
    this.table = config.escaping.alphabet.table;
  }

  /** Fits a value of `data`, which is neither `null` nor `undefined`. Returns `undefined` to leave the field out. */
  abstract fit(context: RuleContext, value: unknown): Kept | undefined;

  /** Writes the pair or pairs for what `fit` kept, each after an `&`. */
  abstract write(position: number, kept: Kept): number;

  /** `fit` and `write` in one. Most values are ASCII text, which is cut as it is written and never copied. */
  abstract put(context: RuleContext, position: number, value: unknown): number;

  /** The decoded value, within the rule, for the raw values of its pairs in `query`. */
  abstract decode(context: RuleContext, values: readonly string[], query: string): unknown;

  /** Its `default` as `decode` gives it, made anew each time. */
  abstract decodeDefault(): unknown;

  /** Whether the raw values of its pairs are blank text or an empty list, which `required` does not accept. */
  abstract isBlank(context: RuleContext, values: readonly string[]): boolean;

  /** Whether `maxLength` can only remove the field of this pair, and not cut it. */
  abstract isRemovedWhole(context: RuleContext, pair: string): boolean;

  abstract shortenerOf(context: RuleContext, raw: string): Shortener;

  /** Whether a legacy charset would send a `?` for some of the text. */
  hasUnencodable(text: string): boolean {
    const { charset } = this.escaping;
    return charset !== UTF8 && indexOfUnencodable(text.toWellFormed(), charset) !== -1;
  }

  escape(text: string): string {
    return percentEncode(text, this.escaping.alphabet, this.escaping.charset);
  }

  /** For a value or an element in a URL: `raw` is how it is written there, and `text` is that, decoded. */
  fitsAsWritten(raw: string, text: string): boolean {
    if ((this.meter.countsLength ? text : raw).length <= this.style.alwaysFitsLength) return true;
    return this.meter.measureWritten(raw, text, this.width) <= this.width && this.style.isValidAsWritten(text);
  }

  /** For a value past its limits, or an invalid one in a URL, which the caller often cannot correct. */
  leaveOut(context: RuleContext, kind: 'invalid' | 'omitted', expected?: string): undefined {
    if (this.isKeptUnfit(context)) return context.addChange('unfit', this.name);
    if (this.overflow !== 'throw' || context.whenUnfit === 'skip') return context.addChange(kind, this.name);
    throw invalidValue(this.name, expected ?? this.describeLimits());
  }

  /** What a value must be in order to be sent unchanged, for an error message. */
  describeLimits(): string {
    const limits = [
      this.width !== Infinity && `at most ${this.meter.describe(this.width)} wide`,
      this.style.range,
      this.escaping.charset !== UTF8 && 'free of characters that the charset lacks',
    ];
    return limits.filter(Boolean).join(' and ');
  }

  /** The error for a `required` field that is missing. */
  missing(): ParamEncoderError {
    const expected = `${this.isArray ? 'a list in which each element is ' : ''}${this.style.expected(undefined)}`;
    const message = `"${this.name}" is required, and is missing, empty or not valid for its rule. Expected ${expected}`;
    return new ParamEncoderError('INVALID_VALUE', message, { field: this.name });
  }

  reportUnencodable(context: RuleContext, kept: string): void {
    if (indexOfUnencodable(kept, this.escaping.charset) !== -1) context.addChange('replaced', this.name);
  }

  /** Whether a value in a URL that `leaveOut` was called for is kept as it came after all. */
  protected isKeptUnfit({ whenUnfit }: RuleContext): boolean {
    return whenUnfit === 'keep' && (this.overflow === 'throw' || this.isRequired);
  }

  /** The general path of `put`. */
  protected fitAndWrite(context: RuleContext, position: number, value: unknown): number {
    const kept = this.fit(context, value);
    return kept === undefined ? position : this.write(position, kept);
  }

  /** Writes what a style with a `plainSide` keeps of text, if that is ASCII and the cut splits no grapheme cluster. */
  protected writePlain(position: number, prefix: Packed, text: string): number {
    const { length } = text;
    const kept = length < this.width ? length : this.width;
    const from = this.plainSide === 'end' ? length - kept : 0;
    if (kept === 0 || unitAt(text, from) >= 0x80) return DECLINED;
    if (kept < length && !isPlainBoundary(text, from === 0 ? kept : from)) return DECLINED;
    return writeStretch(position, prefix, text, from, from + kept, this.table);
  }

  /** Whether a value that had to be fitted lost nothing, and is encoded no wider than we would encode it. */
  protected keepsEncoding(raw: string, text: string, kept: string): boolean {
    const { meter } = this;
    return kept === text && meter.measureWritten(raw, text, Infinity) <= meter.measure(kept, Infinity);
  }

  /** What `decode` returns for a value or an element that was kept of `query`. */
  decodeKept(context: RuleContext, kept: string, query: string): unknown {
    if ((this.overflow === 'throw' || context.changes) && this.style.isRounded?.(kept)) {
      if (this.overflow === 'throw') {
        throw invalidValue(this.name, 'a number that JavaScript holds without rounding, which is about 15 digits');
      }
      context.addChange('clamped', this.name);
    }
    return this.style.decode(kept, query);
  }

  /** For invalid `data`. */
  protected refuse(context: RuleContext, expected: string): undefined {
    if ((!this.omitsInvalid || this.isRequired) && context.whenUnfit !== 'skip') {
      throw invalidValue(this.name, expected);
    }
    return this.leaveOut(context, 'invalid', expected);
  }

  /** Whether `kept` has a U+FFFD for bytes that are no character in the charset. False if nobody needs to know. */
  protected keepsBadBytes({ changes }: RuleContext, raw: string, kept: string): boolean {
    const matters = this.overflow === 'throw' || (changes !== undefined && !changes.has('replaced', this.name));
    return matters && kept.includes('\ufffd') && indexOfBadBytes(raw, this.escaping.charset) !== -1;
  }

  /** For a value in which `decode` found such bytes. */
  protected replaceBadBytes(context: RuleContext): void {
    if (this.overflow === 'throw') {
      throw invalidValue(this.name, 'escaped in the charset: it has bytes that are no character');
    }
    context.addChange('replaced', this.name);
  }
}
