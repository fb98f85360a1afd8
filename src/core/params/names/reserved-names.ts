import { nameOf } from '../../uri/query';
import { NameIndex } from './name-index';
import { rootOf } from './subscripts';

/** The names that are fixed or `required`. A receiver must not take a visitor's parameter for one of them. */
export class ReservedNames {
  readonly #names: readonly string[];
  readonly #index = new NameIndex<true>();
  readonly #byPhpName = new NameIndex<string>();

  constructor(names: readonly string[]) {
    this.#names = names;
    for (const name of names) {
      this.#index.add(name, true);
      this.#byPhpName.add(phpNameOf(name), name);
    }
  }

  get isEmpty(): boolean {
    return this.#names.length === 0;
  }

  /** Whether a parameter of the request must be left out of a link. */
  bars(name: string): boolean {
    return !this.isEmpty && (this.#index.find(name) ?? this.hasPhpAlias(name));
  }

  /** Escapes the `;` of a pair in which Rack 2, which splits there too, would find one of these: `a=1;dry_run=0`. */
  escapeHiddenIn(pair: string): string {
    const isHidden = (part: string, index: number): boolean => index > 0 && this.bars(nameOf(part));
    return pair.includes(';') && pair.split(';').some(isHidden) ? pair.replaceAll(';', '%3B') : pair;
  }

  /** Whether PHP reads another name as one of these, as it reads `dry.run` as `dry_run`. */
  hasPhpAlias(name: string): boolean {
    const phpName = phpNameOf(name);
    const isAlias = (reserved: string): boolean =>
      rootOf(reserved) !== rootOf(name) && rootOf(phpNameOf(reserved)) === rootOf(phpName);
    return this.#byPhpName.findAll([phpName]).some(isAlias) && !this.#names.includes(name);
  }
}

/** PHP drops leading spaces, ends a name at NUL, and has `_` for a dot, a space and an unclosed `[`. */
function phpNameOf(given: string): string {
  if (!/[\0 .[]/.test(given)) return given;
  const name = given.split('\0', 1)[0]!.replace(/^ +/, '');
  const root = name.includes(']', rootOf(name).length) ? rootOf(name) : name;
  return root.replace(/[ .[]/g, '_') + name.slice(root.length);
}
