import type { Options } from '../../input/options';
import { matches, type NamePattern, parseNamePattern } from './name-pattern';
import { withoutSubscript } from './subscripts';

/** An option that lists names, each with at most one `*`: `dropFirst` and `carryParams`. */
export class NameList {
  readonly names: readonly string[];
  readonly #keyOf: (name: string) => string;
  /** Each of `names`, in the form in which it is compared. */
  readonly #keys: readonly (string | NamePattern)[];

  /** `undefined` if the option is not set. */
  static read<Key extends string>(
    given: Options<Key>,
    key: Key,
    keyOf: (name: string) => string,
  ): NameList | undefined {
    const names = given.names(key, 'parameter names');
    if (names?.some((name) => name.includes('*') && !parseNamePattern(name))) {
      throw given.invalid(key, `an array of names with at most one "*" in each, such as ['utm_*', 'ref']`);
    }
    return names && new NameList(names, keyOf);
  }

  constructor(names: readonly string[], keyOf: (name: string) => string) {
    this.names = names;
    this.#keyOf = keyOf;
    this.#keys = names.map((name) => parseNamePattern(keyOf(name)) ?? keyOf(name));
  }

  /** The first name or pattern in the list that matches. */
  find(name: string): string | undefined {
    const keys = this.#keys;
    const key = this.#keyOf(name);
    for (let index = 0; index < keys.length; index++) {
      const each = keys[index]!;
      if (typeof each === 'string' ? each === key : matches(key, each)) return this.names[index];
    }
    return undefined;
  }

  /** As `find`, but `tag[]` and `tag[7]` also match what matches `tag`. */
  findWithSubscript(name: string): string | undefined {
    const list = withoutSubscript(name);
    return this.find(name) ?? (list === undefined ? undefined : this.find(list));
  }
}
