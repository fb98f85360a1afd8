import { pack, type Packed } from '../percent/alphabet';
import { DECLINED, writeEscaped, writePacked } from '../percent/writer';
import { rawValueOf, withBracketsEscaped, withRawValue } from '../uri/query';
import type { Call } from './call';
import { CompiledRule, type RuleSetting, type Shortener, WELL_FORMED } from './rule';
import { INVALID } from './styles/style';

/** The rule for a single value. Where a URL repeats its name, each pair stands alone. */
export class CompiledValueRule extends CompiledRule<string> {
  readonly spansPairs = false;
  readonly #prefix: Packed;

  constructor(setting: RuleSetting, rawName: string) {
    super(setting);
    this.#prefix = pack(`&${rawName}=`);
  }

  fit(call: Call, value: unknown): string | undefined {
    const text = this.style.read(value);
    if (typeof text === 'string') return this.#fitText(call, text);
    return text === INVALID ? this.refuse(call, this.style.expected(value)) : undefined;
  }

  write(position: number, kept: string): number {
    return this.writeValue(writePacked(position, this.#prefix), kept);
  }

  writeValue(position: number, kept: string): number {
    return writeEscaped(position, kept, this.table, this.escaping.charset);
  }

  put(call: Call, position: number, value: unknown): number {
    if (typeof value === 'string' && this.plainSide !== undefined) {
      const isCut = value.length > this.width;
      const end = isCut && this.isWholeOrNothing ? DECLINED : this.writePlain(position, this.#prefix, value);
      if (end !== DECLINED && isCut) call.addChange('truncated', this.name);
      if (end !== DECLINED) return end;
    }
    return this.fitAndWrite(call, position, value);
  }

  decode(call: Call, values: readonly string[], query: string): unknown {
    for (const raw of values) {
      const text = call.unescape(raw);
      const whole = this.fitsAsWritten(raw, text) ? this.style.read(text) : INVALID;
      const kept = whole === INVALID ? this.#fitFromUrl(call, text) : whole;
      if (kept === undefined) continue;
      if (this.keepsBadBytes(call, raw, kept)) this.replaceBadBytes(call);
      return this.decodeKept(call, kept, query);
    }
    return undefined;
  }

  /** The pair within the width, or `undefined` if it goes. What fits as it is written keeps its bytes. */
  rewrite(call: Call, given: string): string | undefined {
    const pair = call.policy.escapeBrackets ? withBracketsEscaped(given) : given;
    const raw = rawValueOf(pair);
    if (raw.length <= this.style.sureLength) return pair;
    const text = call.unescape(raw);
    if (this.fitsAsWritten(raw, text)) return pair;
    const kept = this.#fitFromUrl(call, text);
    if (kept === undefined) return this.mustArrive ? given : undefined;
    if (this.keepsSpelling(raw, text, kept)) return pair;
    this.#addChangeIfBadBytes(call, raw, kept);
    return withRawValue(pair, this.escape(kept));
  }

  goesWhole(call: Call, pair: string): boolean {
    const { style } = this;
    return this.isWholeOrNothing || !style.giveWay || style.goesWhole?.(call.unescape(rawValueOf(pair))) === true;
  }

  shortenerOf(call: Call, raw: string): Shortener {
    const text = call.unescape(raw);
    const keptIn = this.style.giveWay!(call.wholeOf(this, raw) ?? text);
    return {
      lengthIn: (room) => this.sent.measure(keptIn(room), Infinity),
      cutTo: (room) => {
        const kept = keptIn(room);
        if (kept === '') return undefined;
        if (kept !== text) call.addChange('shortened', this.name);
        this.#addChangeIfBadBytes(call, raw, kept);
        return this.escape(kept);
      },
    };
  }

  #addChangeIfBadBytes(call: Call, raw: string, kept: string): void {
    if (this.keepsBadBytes(call, raw, kept)) call.addChange('replaced', this.name);
  }

  #fitFromUrl(call: Call, given: string): string | undefined {
    const text = this.style.read(given);
    if (typeof text === 'string') return this.#fitText(call, text);
    return text === INVALID
      ? this.leaveOut(call, 'invalid', this.mustArrive ? this.style.expected(given) : undefined)
      : undefined;
  }

  #fitText(call: Call, text: string): string | undefined {
    const kept = this.style.fit(text);
    if (kept === undefined || (this.isWholeOrNothing && (kept !== text || this.lacksCharacter(text)))) {
      return this.leaveOut(call, 'omitted');
    }
    if (this.mustArrive && !kept.isWellFormed()) return this.leaveOut(call, 'invalid', WELL_FORMED);
    if (this.style.givesWayFromWhole && kept !== text) call.keepWhole(this, kept, text);
    if (call.changes) {
      if (kept !== text) call.addChange(this.style.loss, this.name);
      this.addChangeIfLacking(call, kept);
    }
    return kept;
  }
}
