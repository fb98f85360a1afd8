import { invalidValue } from '../errors';
import type { EscapeTable, Packed } from '../percent/alphabet';
import { indexOfLacking, UTF8 } from '../percent/charset';
import { indexOfBadBytes } from '../percent/decode';
import { type Escaping, percentEncode } from '../percent/encode';
import { DECLINED, writeStretch } from '../percent/writer';
import { unitAt } from '../strings';
import { isPlainBoundary } from '../text/graphemes';
import type { Meter } from '../text/meter';
import type { Call } from './call';
import type { Style } from './styles/style';

export const WELL_FORMED = 'free of lone surrogates, which would be sent as U+FFFD';

/** What every rule is compiled from. The style and width are those of the value, or of each element of an array. */
export type RuleSetting = Pick<
  CompiledRule,
  | 'name'
  | 'isPattern'
  | 'style'
  | 'width'
  | 'meter'
  | 'sent'
  | 'escaping'
  | 'isWholeOrNothing'
  | 'mustArrive'
  | 'priority'
>;

/** One value under `maxLength`. It is read once, and may then be tried in many rooms. */
export interface Shortener {
  /** The length of what `cutTo` would give, or 0. It adds no change to the call. */
  lengthIn(room: number): number;
  /** The raw value in at most `room` characters, or `undefined` if nothing of it can stay. */
  cutTo(room: number): string | undefined;
}

/** A rule, checked and ready to apply. `Kept` is what it keeps of a value in `data`, still unescaped. */
export abstract class CompiledRule<Kept = unknown> {
  /** Whether all the pairs of its name are one value, and so are rewritten together. */
  abstract readonly spansPairs: boolean;
  /** Its name, or its pattern. */
  readonly name: string;
  /** Tells its field from the others in a URL. */
  readonly key: string;
  /** Whether `Object.prototype` has a member of its name. */
  readonly shadowsPrototype: boolean;
  /** Whether its name means itself in a URL. */
  readonly isPlainName: boolean;
  /** Its place in the table that holds it. */
  slot = 0;
  readonly isPattern: boolean;
  readonly style: Style;
  readonly width: number;
  readonly meter: Meter;
  /** Measures as sent. */
  readonly sent: Meter;
  readonly escaping: Escaping;
  readonly isWholeOrNothing: boolean;
  /** Under `overflow: 'throw'`, it is never left out either. */
  readonly mustArrive: boolean;
  readonly priority: number;
  protected readonly plainSide: Style['plainSide'];
  protected readonly table: EscapeTable;

  constructor(setting: RuleSetting) {
    this.name = this.key = setting.name;
    this.shadowsPrototype = setting.name in Object.prototype;
    this.isPlainName = !/[%+]/.test(setting.name);
    this.isPattern = setting.isPattern;
    this.style = setting.style;
    this.width = setting.width;
    this.meter = setting.meter;
    this.sent = setting.sent;
    this.escaping = setting.escaping;
    this.isWholeOrNothing = setting.isWholeOrNothing;
    this.mustArrive = setting.mustArrive;
    this.priority = setting.priority;
    this.plainSide = setting.style.plainSide;
    this.table = setting.escaping.alphabet.table;
  }

  /** Fits a value of `data`, which is neither `null` nor `undefined`. `undefined` leaves the field out. */
  abstract fit(call: Call, value: unknown): Kept | undefined;

  /** Writes the pair or pairs for what `fit` kept, each after an `&`. */
  abstract write(position: number, kept: Kept): number;

  /** `fit` and `write` in one. Most values are ASCII text, which is cut as it is written and never copied. */
  abstract put(call: Call, position: number, value: unknown): number;

  /** What the raw values of its pairs in `query` stand for, within the rule. */
  abstract decode(call: Call, values: readonly string[], query: string): unknown;

  /** Whether the field of this pair gives way only by being removed. */
  abstract goesWhole(call: Call, pair: string): boolean;

  /** Reads the raw value of one pair, for it to give way. */
  abstract shortenerOf(call: Call, raw: string): Shortener;

  /** Whether a legacy charset would send a `?` for some of the text. */
  lacksCharacter(text: string): boolean {
    const { charset } = this.escaping;
    return charset !== UTF8 && indexOfLacking(text.toWellFormed(), charset) !== -1;
  }

  /** The general path of `put`. */
  protected fitAndWrite(call: Call, position: number, value: unknown): number {
    const kept = this.fit(call, value);
    return kept === undefined ? position : this.write(position, kept);
  }

  /** Writes what a style with a `plainSide` keeps of text, if that is ASCII and the cut parts no cluster. */
  protected writePlain(position: number, prefix: Packed, text: string): number {
    const { length } = text;
    const kept = length < this.width ? length : this.width;
    const from = this.plainSide === 'end' ? length - kept : 0;
    if (kept === 0 || unitAt(text, from) >= 0x80) return DECLINED;
    if (kept < length && !isPlainBoundary(text, from === 0 ? kept : from)) return DECLINED;
    return writeStretch(position, prefix, text, from, from + kept, this.table);
  }

  escape(text: string): string {
    return percentEncode(text, this.escaping.alphabet, this.escaping.charset);
  }

  /** For a value or an element in a URL: `raw` is how it is spelt there, and `text` is what that means. */
  fitsAsWritten(raw: string, text: string): boolean {
    if ((this.meter.countsLength ? text : raw).length <= this.style.sureLength) return true;
    return this.meter.measureWritten(raw, text, this.width) <= this.width && this.style.mayStay(text);
  }

  /** Whether a value that had to be fitted lost nothing, and is spelt no wider than we would spell it. */
  protected keepsSpelling(raw: string, text: string, kept: string): boolean {
    const { meter } = this;
    return kept === text && meter.measureWritten(raw, text, Infinity) <= meter.measure(kept, Infinity);
  }

  /** What `decode` gives for a value or an element that was kept of `query`. */
  protected decodeKept(call: Call, kept: string, query: string): unknown {
    if ((this.mustArrive || call.changes) && this.style.isRounded?.(kept)) {
      if (this.mustArrive) {
        throw invalidValue(this.name, 'a number that JavaScript holds without rounding, which is about 15 digits');
      }
      call.addChange('clamped', this.name);
    }
    return this.style.decode(kept, query);
  }

  /** For a value in which `decode` found bytes that are no character. */
  protected replaceBadBytes(call: Call): void {
    if (this.mustArrive) throw invalidValue(this.name, 'escaped in the charset: it has bytes that are no character');
    call.addChange('replaced', this.name);
  }

  /** For invalid `data`. */
  protected refuse(call: Call, expected: string): undefined {
    if (!call.policy.omitsInvalid) throw invalidValue(this.name, expected);
    return this.leaveOut(call, 'invalid', expected);
  }

  /** For a value past its limits, or an invalid one in a URL, which is often not the caller's own to correct. */
  leaveOut(call: Call, kind: 'invalid' | 'omitted', expected?: string): undefined {
    if (!this.mustArrive) return call.addChange(kind, this.name);
    if (call.leavesUnfit) return call.addChange('unfit', this.name);
    throw invalidValue(this.name, expected ?? this.describeLimits());
  }

  /** What a value must be to arrive whole, for an error. */
  describeLimits(): string {
    const limits = [
      this.width !== Infinity && `at most ${this.meter.describe(this.width)} wide`,
      this.style.range,
      this.escaping.charset !== UTF8 && 'free of characters that the charset lacks',
    ];
    return limits.filter(Boolean).join(' and ');
  }

  addChangeIfLacking(call: Call, kept: string): void {
    if (indexOfLacking(kept, this.escaping.charset) !== -1) call.addChange('replaced', this.name);
  }

  /** Whether bytes that were no character in the charset live on in `kept` as U+FFFD, unless that would be no news. */
  protected keepsBadBytes(call: Call, raw: string, kept: string): boolean {
    const isNews = this.mustArrive || (call.changes !== undefined && !call.changes.has('replaced', this.name));
    return isNews && kept.includes('\ufffd') && indexOfBadBytes(raw, this.escaping.charset) !== -1;
  }
}
