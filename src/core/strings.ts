// eslint-disable-next-line @typescript-eslint/unbound-method -- always called with a receiver
const { charCodeAt } = String.prototype;

const SURROGATE = /[\ud800-\udfff]/;

/**
 * `text.charCodeAt(index)` for hot loops. V8 has many kinds of string, and looking the method up
 * on each of them costs more than the read does. One read out of bounds would slow every later one.
 */
export function unitAt(text: string, index: number): number {
  return charCodeAt.call(text, index);
}

/** The code point that starts at `index`. A lone surrogate stands for itself. */
export function pointAt(text: string, index: number): number {
  const unit = unitAt(text, index);
  if (unit < 0xd800 || unit > 0xdbff || index + 1 === text.length) return unit;
  const low = unitAt(text, index + 1);
  return low < 0xdc00 || low > 0xdfff ? unit : 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00);
}

/** The code point that ends just before `index`. */
export function pointBefore(text: string, index: number): number {
  const unit = unitAt(text, index - 1);
  if (unit < 0xdc00 || unit > 0xdfff || index === 1) return unit;
  const pair = pointAt(text, index - 2);
  return pair > 0xffff ? pair : unit;
}

/** How many UTF-16 units a code point takes. */
export function unitsOf(point: number): number {
  return point > 0xffff ? 2 : 1;
}

export function isSurrogate(point: number): boolean {
  return point >= 0xd800 && point <= 0xdfff;
}

export function hasSurrogate(text: string): boolean {
  const { length } = text;
  // A search has a price to start, but then V8 answers at once for text that it stores a byte to a character.
  if (length > 5) return SURROGATE.test(text);
  for (let index = 0; index < length; index++) if ((unitAt(text, index) & 0xf800) === 0xd800) return true;
  return false;
}

/** `text.split(separator)` for one character. That calls into V8's runtime, which costs more on text of ordinary size. */
export function splitAt(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let end; (end = text.indexOf(separator, start)) !== -1; start = end + 1) {
    parts[parts.length] = text.slice(start, end);
  }
  parts[parts.length] = text.slice(start);
  return parts;
}

/** Orders text by UTF-16 unit, whatever the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A slice keeps the whole of its source in memory, so a small part of a large source is copied. */
export function detached(part: string, source: string): string {
  // V8 copies a slice of up to 12 characters anyway.
  return part.length > 12 && source.length > 2 * part.length + 256 ? ` ${part}`.slice(1) : part;
}

/** A name for a message or a report. A visitor may have chosen it, so it is cut to 64 characters. */
export function shortName(name: string): string {
  return detached(name.slice(0, 64), name).toWellFormed();
}

/** The same in quotes, with line breaks escaped. */
export function quotedName(name: string): string {
  return JSON.stringify(shortName(name));
}
