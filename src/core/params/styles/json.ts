import { isKeyed } from '../../input/arguments';
import { type Charset, UTF8 } from '../../percent/charset';
import { binarySearchMax } from '../../search';
import { detached } from '../../strings';
import { composeForCharset } from '../../text/compose';
import type { Meter } from '../../text/meter';
import { endOfEntries, NOT_JSON } from './json-scanner';
import { INVALID, type Style, type StyleConfig } from './style';

const YEN = 0xa5;
/** A value that fails at this depth has overflowed the stack. */
const DEEP_NESTING = 500;

/** For each entry of an array: where it ends, and the width of the array if it is closed there. */
interface Entries {
  readonly ends: readonly number[];
  readonly widths: readonly number[];
}

const NO_ENTRIES: Entries = { ends: [], widths: [] };

/** A JSON array or object. An array loses whole entries from its end, so that what is left is still JSON. */
export class JsonStyle implements Style {
  readonly loss = 'truncated';
  readonly alwaysFitsLength = 0;
  readonly takesObjects = true;
  readonly #config: StyleConfig;

  constructor(config: StyleConfig) {
    this.#config = config;
  }

  read(value: unknown): string | typeof INVALID {
    const json = typeof value === 'string' ? (isJson(value) ? value : undefined) : stringified(value);
    const { charset } = this.#config;
    return json === undefined ? INVALID : withYenAndOverlineEscaped(composeForCharset(json, charset), charset);
  }

  expected(): string {
    return 'an array or object that JSON.stringify can write, or the JSON text of one';
  }

  isValidAsWritten(text: string): boolean {
    return isJson(text);
  }

  fit(json: string): string | undefined {
    return within(json, this.#config.width, this.#config.meter);
  }

  shortener(json: string): (space: number) => string {
    const { encodedMeter } = this.#config;
    const wholeWidth = encodedMeter.measure(json, Infinity);
    // Many lengths may be tried, so the entries are found once, and only as far as could be kept.
    let [scanned, entries] = [0, NO_ENTRIES];
    return (space) => {
      if (space >= wholeWidth) return this.fit(json) ?? '';
      if (space > scanned) entries = entriesOf(json, (scanned = 2 * space), encodedMeter);
      const last = binarySearchMax(-1, entries.ends.length, (index) => entries.widths[index]! <= space);
      return last === -1 ? '' : (this.fit(`${json.slice(0, entries.ends[last])}]`) ?? '');
    };
  }

  isRemovedWhole(json: string): boolean {
    return json.trimStart().startsWith('{');
  }

  isEmptyList(json: string): boolean {
    return /^\s*\[\s*\]\s*$/.test(json);
  }

  decode(json: string, query: string): string {
    return detached(json, query);
  }
}

function isJson(text: string): boolean {
  return endOfEntries(text, Infinity) !== NOT_JSON;
}

/** A `Map` or a `Set` would be written `{}`, and a `Date` as a string, so none of those is taken. */
function stringified(value: unknown): string | undefined {
  if (!Array.isArray(value) && !isKeyed(value)) return undefined;
  try {
    const json = JSON.stringify(value) as string | undefined;
    return json?.startsWith('[') || json?.startsWith('{') ? json : undefined;
  } catch (error) {
    if (isRefusedByJson(value)) return undefined;
    throw error;
  }
}

/**
 * Whether `JSON.stringify` failed on a cycle, a bigint or deep nesting, and not in the app's own getter or `toJSON`.
 * The errors cannot tell that, so the value is walked once more.
 */
function isRefusedByJson(root: unknown): boolean {
  const ancestors: unknown[] = [];
  let isRefused = false;
  function check(this: unknown, _: string, value: unknown): unknown {
    while (ancestors.length > 0 && ancestors.at(-1) !== this) ancestors.pop();
    isRefused ||= typeof value === 'bigint' || value instanceof BigInt || ancestors.length > DEEP_NESTING;
    if (isRefused || typeof value !== 'object' || value === null) return undefined;
    isRefused = ancestors.includes(value);
    ancestors.push(value);
    return isRefused ? undefined : value;
  }
  try {
    JSON.stringify(root, check);
  } catch {
    // The app's own error, which the caller has already.
  }
  return isRefused;
}

/** Shift_JIS and EUC-JP send `¥` as the byte of a backslash, which would start an escape, and `‾` as that of a tilde. */
function withYenAndOverlineEscaped(json: string, charset: Charset): string {
  const sendsYenAsBackslash = charset !== UTF8 && charset.bytesOf(YEN) === '\\';
  return sendsYenAsBackslash ? json.replaceAll('¥', '\\u00a5').replaceAll('‾', '\\u203e') : json;
}

function within(json: string, width: number, meter: Meter): string | undefined {
  if (meter.fits(json, width)) return json;
  const end = endOfEntries(json, meter.endOfStart(json, width - meter.measure(']', Infinity)));
  return end > 0 ? `${json.slice(0, end)}]` : undefined;
}

function entriesOf(json: string, limit: number, meter: Meter): Entries {
  const ends: number[] = [];
  endOfEntries(json, limit, ends);
  let width = meter.measure(']', Infinity);
  return {
    ends,
    widths: ends.map((end, index) => (width += meter.measure(json.slice(ends[index - 1] ?? 0, end), Infinity))),
  };
}
