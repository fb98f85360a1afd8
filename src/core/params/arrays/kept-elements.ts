import { WELL_FORMED } from '../rule';
import { INVALID } from '../styles/style';
import type { CompiledArrayRule } from './array-rule';
import type { ArrayRoom } from './room';

/** Cuts the elements of one array, and keeps them for as long as they fit. */
export class KeptElements {
  /** Those that `add` has kept, unescaped. */
  readonly texts: string[] = [];
  /** An element lost some of its text, or all. */
  isCut = false;
  /** An element had no room, so it is dropped with all after it. */
  isFull = false;
  /** What the first invalid element should have been. */
  expected: string | undefined = undefined;
  private readonly rule: CompiledArrayRule;
  private readonly room: ArrayRoom;

  constructor(rule: CompiledArrayRule, room: ArrayRoom = rule.newRoom()) {
    this.rule = rule;
    this.room = room;
  }

  /** No later element is to be read. */
  get isClosed(): boolean {
    return this.isFull || this.expected !== undefined;
  }

  addAll(values: Iterable<unknown>): void {
    const { gap } = this.rule.syntax;
    for (const value of values) if (this.add(value, gap) === undefined && this.isClosed) return;
  }

  /** Fits an element that stands `gap` after the last, and gives what is kept of it. */
  add(value: unknown, gap: number): string | undefined {
    const { style, meter, syntax } = this.rule;
    const isNone = value === undefined || value === null || (value === '' && !syntax.holdsEmpty);
    const text = isNone ? undefined : style.read(value);
    if (typeof text !== 'string') return text === INVALID ? this.refuse(style.expected(value)) : undefined;
    if (syntax.separator !== undefined && text.includes(syntax.separator)) {
      return this.refuse(`free of "${syntax.separator}", at which it would arrive as two`);
    }

    const kept = style.fit(text);
    if (this.rule.mustArrive && kept?.isWellFormed() === false) return this.refuse(WELL_FORMED);
    const isSkipped = kept === undefined || (kept === '' && !syntax.holdsEmpty);
    const { widthLeft } = this.room;
    if (!isSkipped && !this.takeRoom(widthLeft === Infinity ? 0 : meter.measure(kept, widthLeft), gap)) {
      return undefined;
    }
    this.isCut ||= kept !== text;
    if (isSkipped) return undefined;
    this.texts.push(kept);
    return kept;
  }

  /** Counts an element of this width, and says whether it fits. */
  takeRoom(width: number, gap: number): boolean {
    this.isFull = !this.room.take(width, gap);
    return !this.isFull;
  }

  private refuse(expected: string): undefined {
    this.expected = expected;
  }
}
