import { pack, type Packed } from '../../percent/alphabet';
import { UTF8 } from '../../percent/charset';
import { DECLINED, writeEscaped, writePacked } from '../../percent/writer';
import { rawValueOf, withBracketsEscaped, withRawValue } from '../../uri/query';
import { INVALID } from '../styles/style';
import type { ArrayFormat } from '../types';
import type { RuleContext } from './context';
import { plainStartOf } from './plain-cut';
import { CompiledRule, type RuleConfig, type Shortener, WELL_FORMED } from './rule';

type ValueConfig = Pick<CompiledValueRule, 'defaultText' | 'listFormat'> & { readonly rawName: string };

/** The rule for a single value. Where a URL repeats its name, each pair stands alone. */
export class CompiledValueRule extends CompiledRule<string> {
  readonly isArray = false;
  /** The `default`, as the style writes it. */
  readonly defaultText: string | undefined;
  /** How a pattern writes a list in `data`, unless it repeats the name. */
  readonly listFormat: ArrayFormat | undefined;
  readonly #start: string;
  readonly #prefix: Packed;
  /** Whether ASCII text that is too wide simply loses its end. */
  readonly #cutsPlainly: boolean;
  /** What is written for each of the style's `knownValues`. */
  readonly #knownPairs: readonly { readonly value: unknown; readonly pair: Packed }[];

  constructor(config: RuleConfig, { rawName, defaultText, listFormat }: ValueConfig) {
    super(config);
    this.defaultText = defaultText;
    this.listFormat = listFormat;
    this.#start = `${rawName}=`;
    this.#prefix = pack(`&${this.#start}`);
    this.#cutsPlainly = this.plainSide === 'start' && this.overflow === 'truncate' && this.escaping.charset === UTF8;
    this.#knownPairs = (this.style.knownValues ?? []).map(({ value, text }) => ({
      value,
      pair: pack(text === defaultText ? '' : `&${rawName}=${this.escape(text)}`),
    }));
  }

  get hasDefault(): boolean {
    return this.defaultText !== undefined;
  }

  decodeDefault(): unknown {
    return this.style.decode(this.defaultText!, '');
  }

  fit(context: RuleContext, value: unknown): string | undefined {
    const kept = this.fitValue(context, value);
    return kept === this.defaultText ? undefined : kept;
  }

  /** As `fit`, but it keeps the default too. */
  fitValue(context: RuleContext, value: unknown): string | undefined {
    const text = this.style.read(value);
    if (typeof text === 'string') return this.#fitText(context, text);
    return text === INVALID ? this.refuse(context, this.style.expected(value)) : undefined;
  }

  write(position: number, kept: string): number {
    return this.writeValue(writePacked(position, this.#prefix), kept);
  }

  /** What `write` writes, without its `&`. One short pair is made quicker this way. */
  print(kept: string): string {
    return this.#start + this.escape(kept);
  }

  writeValue(position: number, kept: string): number {
    return writeEscaped(position, kept, this.table, this.escaping.charset);
  }

  put(context: RuleContext, position: number, value: unknown): number {
    if (typeof value === 'string' && this.plainSide !== undefined) {
      const isCut = value.length > this.width;
      const isSpecial = isCut
        ? this.overflow !== 'truncate' || this.defaultText !== undefined
        : value === this.defaultText;
      const end = isSpecial ? DECLINED : this.writePlain(position, this.#prefix, value);
      if (end !== DECLINED && isCut) context.addChange('truncated', this.name);
      if (end !== DECLINED) return end;
    }
    for (const known of this.#knownPairs) if (known.value === value) return writePacked(position, known.pair);
    const text = this.style.readUnchanged?.(value);
    if (text === undefined) return this.fitAndWrite(context, position, value);
    return text === this.defaultText ? position : this.write(position, text);
  }

  /** The first valid value. After a `false` it reads on, since a checkbox follows its hidden field. */
  decode(context: RuleContext, values: readonly string[], query: string): unknown {
    let decoded: unknown;
    for (const raw of values) {
      const kept = this.readRaw(context, raw);
      if (kept === undefined) continue;
      decoded = this.decodeKept(context, kept, query);
      if (decoded !== false) break;
    }
    return decoded;
  }

  /** What `decode` keeps of one raw value, as text. `undefined` if the value is blank or is skipped. */
  readRaw(context: RuleContext, raw: string): string | undefined {
    const text = context.unescape(raw);
    const whole = this.fitsAsWritten(raw, text) ? this.style.read(text) : INVALID;
    const kept = whole === INVALID ? this.#fitFromUrl(context, text) : whole;
    if (kept !== undefined && this.keepsBadBytes(context, raw, kept)) this.replaceBadBytes(context);
    return kept;
  }

  /** The pair within the width, or `undefined` to remove it. What fits as it is written keeps its bytes. */
  rewrite(context: RuleContext, given: string): string | undefined {
    const pair = this.escapeBrackets ? withBracketsEscaped(given) : given;
    const raw = rawValueOf(pair);
    if (raw.length <= this.style.alwaysFitsLength) return pair;
    const start = this.#cutsPlainly ? plainStartOf(raw, this.width, this.table) : undefined;
    if (start === raw) return pair;
    if (start !== undefined) {
      context.addChange('truncated', this.name);
      return withRawValue(pair, start);
    }
    const text = context.unescape(raw);
    if (this.fitsAsWritten(raw, text)) return pair;
    const kept = this.#fitFromUrl(context, text);
    if (kept === undefined) {
      // Such a rule has thrown for anything but a blank value, which is kept as it came.
      const isKeptBlank = this.overflow === 'throw' && context.whenUnfit === 'throw';
      return isKeptBlank || this.isKeptUnfit(context) ? given : undefined;
    }
    if (this.keepsEncoding(raw, text, kept)) return pair;
    this.#addChangeIfBadBytes(context, raw, kept);
    return withRawValue(pair, this.escape(kept));
  }

  isBlank(context: RuleContext, values: readonly string[]): boolean {
    const isBlank = (raw: string): boolean => this.isBlankText(context.unescape(raw));
    return this.isCheckbox ? values.every(isBlank) : values.some(isBlank);
  }

  isBlankText(text: string): boolean {
    return text.trim() === '' || this.style.isEmptyList?.(text) === true;
  }

  isRemovedWhole(context: RuleContext, pair: string): boolean {
    const { style } = this;
    return (
      this.overflow !== 'truncate' ||
      !style.shortener ||
      style.isRemovedWhole?.(context.unescape(rawValueOf(pair))) === true
    );
  }

  shortenerOf(context: RuleContext, raw: string): Shortener {
    const text = context.unescape(raw);
    const shorten = this.style.shortener!(context.originalOf(this, raw) ?? text);
    // A value is mostly measured, and then cut, at one length.
    let [lastSpace, lastKept, lastLength] = [-1, '', 0];
    const keptIn = (space: number): string => {
      if (space === lastSpace) return lastKept;
      const kept = shorten(space);
      if (kept !== lastKept) lastLength = this.encodedMeter.measure(kept, Infinity);
      lastSpace = space;
      return (lastKept = kept);
    };
    return {
      lengthIn: (space) => (keptIn(space) === '' ? 0 : lastLength),
      cutTo: (space) => {
        const kept = keptIn(space);
        if (kept === '') return undefined;
        if (kept !== text) context.addChange('shortened', this.name);
        this.#addChangeIfBadBytes(context, raw, kept);
        return this.escape(kept);
      },
    };
  }

  #addChangeIfBadBytes(context: RuleContext, raw: string, kept: string): void {
    if (this.keepsBadBytes(context, raw, kept)) context.addChange('replaced', this.name);
  }

  #fitFromUrl(context: RuleContext, given: string): string | undefined {
    const text = this.style.read(given);
    if (typeof text === 'string') return this.#fitText(context, text);
    return text === INVALID
      ? this.leaveOut(context, 'invalid', this.overflow === 'throw' ? this.style.expected(given) : undefined)
      : undefined;
  }

  #fitText(context: RuleContext, text: string): string | undefined {
    const kept = this.style.fit(text);
    const isLost = kept === undefined || (this.isRequired && kept === '' && text !== '');
    if (isLost || (this.overflow !== 'truncate' && (kept !== text || this.hasUnencodable(text)))) {
      return this.leaveOut(context, 'omitted');
    }
    if (this.overflow === 'throw' && !kept.isWellFormed()) return this.leaveOut(context, 'invalid', WELL_FORMED);
    if (this.style.needsOriginalText && kept !== text) context.rememberOriginal(this, kept, text);
    if (context.changes) {
      if (kept !== text) context.addChange(this.style.loss, this.name);
      this.reportUnencodable(context, kept);
    }
    return kept;
  }
}
