import { invalidOption, ParamEncoderError } from '../errors';

/** Twice the longest URL that Chrome accepts. */
const MAX_INPUT_LENGTH = 4_194_304;

/** Objects that are not iterable, and still keep their contents out of their keys. */
const SEALED = new Set<unknown>(['Promise', 'URL', 'Uri', 'ParamEncoder']);

/** What kind of built-in an object is. Unlike `instanceof`, this holds across realms. */
export function tagOf(value: object): unknown {
  return (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
}

/** Arrays, maps, form data and URLs are objects too, but reading their keys would silently find nothing. */
export function isKeyed(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const tag = tagOf(value);
  return tag === undefined ? !Array.isArray(value) : !(Symbol.iterator in value) && !SEALED.has(tag);
}

/** Names the type of a value for an error message, without giving the value away. */
export function typeName(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value !== 'object') return `a ${typeof value}`;
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return tag === 'Object' ? 'an object' : `an instance of ${tag}`;
}

export function checkString(value: unknown, label: string): string {
  if (typeof value !== 'string') throw invalidOption(`${label} must be a string, not ${typeName(value)}`);
  return value;
}

/** Checks a URL, query or template: a string within the size limit. */
export function checkInput(value: unknown, label: string): string {
  const text = checkString(value, label);
  checkLength(text.length, label);
  return text;
}

export function checkLength(length: number, label: string): void {
  if (length > MAX_INPUT_LENGTH) {
    throw new ParamEncoderError(
      'INPUT_TOO_LARGE',
      `${label} must have at most ${MAX_INPUT_LENGTH} characters, and has ${length}`,
    );
  }
}
