import { isBlank } from '../../input/values';
import { indexOfUnencodable } from '../../percent/charset';
import { INVALID, type Style, type StyleConfig } from './style';

/** Among this many values, comparing each is quicker than hashing a string that has just been made. */
const FEW = 12;

/** A kind of value that is never cut, and has one way to be written. */
export interface SimpleStyle<Value> {
  /** What a value must be, for an error message. */
  readonly expected: string;
  /** Texts that it writes, among them the widest in every unit. */
  readonly samples: readonly string[];
  readonly isCheckbox?: boolean;
  /** Reads a value of `data`, or trimmed text of a URL. `decode` returns the result. `undefined` if it is invalid. */
  read(value: unknown): Value | undefined;
  write(value: Value): string;
}

/** Makes a `Style` of a simple one: it trims text, leaves blank text out, and rewrites a valid value in its one form. */
export class UncutStyle<Value> implements Style {
  readonly loss = 'truncated';
  readonly alwaysFitsLength = 0;
  readonly isCheckbox: boolean;
  readonly #simple: SimpleStyle<Value>;
  #lastGiven = '';
  #lastRead: string | undefined | typeof INVALID = undefined;
  readonly knownValues: { readonly value: Value; readonly text: string }[];

  constructor(simple: SimpleStyle<Value>, config: StyleConfig) {
    const widthOf = (text: string): number => config.meter.measure(text, Infinity);
    for (const text of simple.samples.toSorted((a, b) => widthOf(b) - widthOf(a))) checkWritable(text, config);
    this.isCheckbox = simple.isCheckbox ?? false;
    this.#simple = simple;
    this.knownValues = simple.samples
      .slice(0, FEW)
      .map((text) => ({ value: simple.read(text)!, text }))
      .filter(({ value }) => typeof value !== 'object');
  }

  /** A page passes the same date to link after link, so the last text is remembered. */
  read(given: unknown): string | undefined | typeof INVALID {
    if (typeof given !== 'string') return this.#read(given);
    if (given !== this.#lastGiven) {
      this.#lastRead = this.#read(given);
      this.#lastGiven = given;
    }
    return this.#lastRead;
  }

  #read(given: unknown): string | undefined | typeof INVALID {
    const trimmed = typeof given === 'string' ? given.trim() : given;
    if (trimmed === '' || (this.isCheckbox && isBlank(trimmed))) return undefined;
    const value = this.#simple.read(trimmed);
    return value === undefined ? INVALID : this.#simple.write(value);
  }

  expected(): string {
    return this.#simple.expected;
  }

  isValidAsWritten(text: string): boolean {
    return (this.read(text) ?? text) === text;
  }

  fit(text: string): string {
    return text;
  }

  decodeUnchanged(text: string): Value | undefined {
    for (const known of this.knownValues) if (known.text === text) return known.value;
    return undefined;
  }

  decode(text: string): Value | undefined {
    return this.decodeUnchanged(text) ?? this.#simple.read(text);
  }
}

function checkWritable(text: string, { given, width, widthKey, meter, charset, separator }: StyleConfig): void {
  const needed = meter.measure(text, Infinity);
  if (needed > width) {
    throw given.invalid(widthKey, `left out, or at least ${needed}: a value such as "${text}" is never cut`);
  }
  if (indexOfUnencodable(text, charset) !== -1) throw given.invalid('values', 'text that the charset has');
  if (separator !== undefined && text.includes(separator)) {
    throw given.invalid('values', `text without "${separator}", which would make two elements of one`);
  }
}
