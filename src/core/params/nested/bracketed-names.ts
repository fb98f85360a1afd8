import type { NamePattern } from '../name-pattern';

/** The key in the subscript that a text starts with. */
const FIRST_KEY = /^\[(.*?)\](?=\[|$)/s;

const NO_KEYS: ReadonlySet<string> = new Set();

/** A key of `patternRules` that spells its way into nested data. */
export interface NestedPattern extends NamePattern {
  readonly name: string;
}

/** Where the names of the rules lead in nested data. Nothing else of it may be read. */
export class BracketedNames {
  /** The keys of `data` that may be looked into: `f` and `f[price]`, for the rule `f[price][gte]`. */
  readonly roots = new Set<string>();
  readonly #keys = new Map<string, Set<string>>();
  readonly #patterns: NestedPattern[] = [];

  addName(name: string): void {
    for (const parent of parentsOf(name)) {
      this.roots.add(parent);
      const key = FIRST_KEY.exec(name.slice(parent.length))?.[1];
      if (key !== undefined) this.#keys.set(parent, (this.#keys.get(parent) ?? new Set<string>()).add(key));
    }
  }

  addPattern(pattern: NestedPattern): void {
    const parents = parentsOf(pattern.before);
    for (const parent of parents) this.roots.add(parent);
    if (parents.length > 0) this.#patterns.push(pattern);
  }

  /** The keys that rules spell directly under a name. */
  keysUnder(name: string): ReadonlySet<string> {
    return this.#keys.get(name) ?? NO_KEYS;
  }

  /** The patterns that spell their way into a key of `data`. */
  patternsInto(root: string): NestedPattern[] {
    return this.#patterns.filter(({ before }) => before.startsWith(`${root}[`));
  }
}

/** Whether a pattern may match some name under this one. */
export function mayMatchUnder(name: string, { before }: NamePattern): boolean {
  return name.length >= before.length ? name.startsWith(before) : before.startsWith(`${name}[`);
}

/** All that precedes a `[` in the name. */
function parentsOf(name: string): string[] {
  return Array.from(name.matchAll(/(?!^)\[/g), ({ index }) => name.slice(0, index));
}
