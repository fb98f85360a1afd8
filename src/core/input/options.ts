import { isKeyed, typeName } from './arguments';
import { invalidOption, type ParamEncoderError } from '../errors';
import { spellingHint } from './typos';

/** A function given by the user, whose result cannot be trusted to be of any type. */
export type Callback = (...args: unknown[]) => unknown;

/** As it comes from JSON or the environment. `Number` alone would take blank text for 0. */
const NUMBER_TEXT = /^\s*[+-]?(?:\d+(?:\.\d+)?|Infinity)\s*$/;

/** Reads an options object that nobody has checked yet. Every getter gives `undefined` for an absent option. */
export class Options<Key extends string> {
  readonly #values: Partial<Record<Key, unknown>>;
  readonly #owner: string;
  readonly #field: string | undefined;

  /**
   * @param owner - names the object in messages: `the options of uriTemplate`
   * @param field - the `field` of the errors thrown
   */
  constructor(values: unknown, keys: readonly Key[], owner: string, field?: string) {
    if (values !== undefined && !isOptionsObject(values)) {
      throw invalidOption(`Expected an object for ${owner}, not ${typeName(values)}`, field);
    }
    this.#values = values ?? {};
    this.#owner = owner;
    this.#field = field;
    const unknown = Object.keys(this.#values).find((key) => !keys.includes(key as Key));
    if (unknown !== undefined) {
      const hint = spellingHint(unknown, keys) || `. Expected one of ${keys.join(', ')}`;
      throw invalidOption(`Unknown key "${unknown}" in ${owner}${hint}`, field);
    }
  }

  get(key: Key): unknown {
    return this.#values[key];
  }

  /** Whether the key is there, even with `undefined` for its value. */
  has(key: Key): boolean {
    return key in this.#values;
  }

  /** The first of `keys` that has a value. */
  firstOf<Some extends Key>(keys: readonly Some[]): Some | undefined {
    return keys.find((key) => this.get(key) !== undefined);
  }

  boolean(key: Key): boolean | undefined {
    const value = parseBoolean(this.get(key));
    if (value === undefined || typeof value === 'boolean') return value;
    throw this.invalid(key, 'true or false');
  }

  string(key: Key): string | undefined {
    const value = this.get(key);
    if (value === undefined || typeof value === 'string') return value;
    throw this.invalid(key, 'a string');
  }

  callback(key: Key): Callback | undefined {
    const value = this.get(key);
    if (value === undefined || typeof value === 'function') return value as Callback | undefined;
    throw this.invalid(key, 'a function');
  }

  /** The entries of an option that is itself keyed by name; none if it is absent. */
  entries(key: Key): [string, unknown][] {
    const value = this.get(key);
    if (value === undefined) return [];
    if (isOptionsObject(value)) return Object.entries(value);
    throw this.invalid(key, 'a plain object');
  }

  /** One of `choices`. Without a `fallback` the option is required. */
  choice<Choice extends string>(key: Key, choices: readonly Choice[], fallback?: Choice): Choice {
    const value = this.get(key);
    const choice = value === undefined ? fallback : choices.find((candidate) => candidate === value);
    if (choice !== undefined) return choice;
    const hint = typeof value === 'string' ? spellingHint(value, choices) : '';
    throw this.invalid(key, `one of ${choices.join(', ')}${hint}`);
  }

  optionalChoice<Choice extends string>(key: Key, choices: readonly Choice[]): Choice | undefined {
    return this.get(key) === undefined ? undefined : this.choice(key, choices);
  }

  /** One of the keys of `table`. */
  keyOf<Name extends string>(key: Key, table: Readonly<Record<Name, unknown>>, fallback?: NoInfer<Name>): Name {
    return this.choice(key, Object.keys(table) as Name[], fallback);
  }

  /** The entry of `table` that the option names. */
  entryOf<Name extends string, Entry>(key: Key, table: Readonly<Record<Name, Entry>>, fallback?: NoInfer<Name>): Entry {
    return table[this.keyOf(key, table, fallback)];
  }

  /**
   * A list of names, each trimmed: `'a, b'.split(',')` leaves a blank before the second.
   * @param kind - what they are, for an error: `parameter names`
   */
  names(key: Key, kind: string, grammar = /^/): string[] | undefined {
    const value = this.get(key);
    if (value === undefined) return undefined;
    const names: unknown[] = Array.isArray(value) ? Array.from(value) : [undefined];
    if (names.every((name): name is string => typeof name === 'string' && name !== '' && grammar.test(name.trim()))) {
      return names.map((name) => name.trim()).filter((name) => name !== '');
    }
    throw this.invalid(key, `an array of ${kind}`);
  }

  number(key: Key, fallback: number): number {
    const number = numberOf(this.get(key), fallback);
    if (!Number.isNaN(number)) return number;
    throw this.invalid(key, 'a number, or Infinity ("Infinity" in JSON)');
  }

  /** A width, count or length. Without a `fallback` it is required. */
  limit(key: Key, fallback = NaN): number {
    const value = this.get(key);
    if (typeof value === 'string') this.refuseAmbiguousPoint(key, value);
    const limit = numberOf(value, fallback);
    if (limit >= 1 && (Number.isInteger(limit) || limit === Infinity)) return limit;
    throw this.invalid(key, 'a whole number from 1 up, or Infinity ("Infinity" in JSON)');
  }

  /** For the text of a whole number: `2.000` is two in some countries, and two thousand in others. */
  refuseAmbiguousPoint(key: Key, text: string): void {
    if (/\d\.\d{3}\s*$/.test(text)) {
      throw this.invalid(key, 'digits alone, such as "2000" or "2": a point before three digits is ambiguous');
    }
  }

  invalid(key: Key, expected: string): ParamEncoderError {
    return invalidOption(`"${key}" in ${this.#owner} must be ${expected}`, this.#field);
  }
}

/** Turns the text `true` or `false`, as it comes from the environment, into a boolean. Any other value is returned. */
export function parseBoolean(value: unknown): unknown {
  const word = typeof value === 'string' ? value.trim().toLowerCase() : undefined;
  return word === 'true' || word === 'false' ? word === 'true' : value;
}

function numberOf(value: unknown, fallback: number): number {
  if (value === undefined) return fallback;
  return typeof value === 'number' || (typeof value === 'string' && NUMBER_TEXT.test(value)) ? Number(value) : NaN;
}

/** A record of data may be iterable too, but options that are hold their entries somewhere else than in their keys. */
function isOptionsObject(value: unknown): value is object {
  return isKeyed(value) && !(Symbol.iterator in value);
}
