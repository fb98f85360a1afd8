import { addToGroup } from '../../groups';
import type { NamePattern } from './name-pattern';

/** The key in the subscript that a text starts with. */
const FIRST_KEY = /^\[(.*?)\](?=\[|$)/s;

const NO_KEYS: ReadonlyMap<string, string> = new Map();

/** A key of `patternRules` that leads into nested data, such as `filter[*]`. */
export interface NestedPattern extends NamePattern {
  readonly name: string;
}

/** Where the names of the rules lead in nested data. Nothing else of it may be read. */
export class BracketedNames {
  /** The keys of `data` that may be looked into: `f` and `f[price]`, for the rule `f[price][gte]`. */
  readonly roots = new Set<string>();
  /** Whether any name in `rules` has a bracket. */
  hasNames = false;
  readonly #keys = new Map<string, Map<string, string>>();
  readonly #patterns = new Map<string, NestedPattern[]>();

  addName(name: string): void {
    for (const parent of parentsOf(name)) {
      this.hasNames = true;
      this.roots.add(parent);
      const key = FIRST_KEY.exec(name.slice(parent.length))?.[1];
      if (key === undefined) continue;
      const keys = this.#keys.get(parent) ?? new Map<string, string>();
      this.#keys.set(parent, keys.set(key, name.slice(0, `${parent}[${key}]`.length)));
    }
  }

  addPattern(pattern: NestedPattern): void {
    for (const parent of parentsOf(pattern.before)) {
      this.roots.add(parent);
      addToGroup(this.#patterns, parent, pattern);
    }
  }

  /** The keys that rules name directly under a name, each with the name that it leads to. */
  keysUnder(name: string): ReadonlyMap<string, string> {
    return (this.#keys.size > 0 && this.#keys.get(name)) || NO_KEYS;
  }

  /** The patterns that lead into a key of `data`. */
  patternsInto(root: string): readonly NestedPattern[] {
    return this.#patterns.get(root) ?? [];
  }
}

/** Those of the patterns that lead under `parent` which may match its `child`, or some name under that. */
export function patternsUnder(
  child: string,
  parent: string,
  patterns: readonly NestedPattern[],
): readonly NestedPattern[] {
  // In most patterns the `*` comes no later than just after the parent's bracket.
  if (patterns.every(({ before }) => before.length <= parent.length + 1)) return patterns;
  return patterns.filter(({ before }) =>
    child.length >= before.length ? child.startsWith(before) : before.startsWith(`${child}[`),
  );
}

/** All that precedes a `[` in the name. */
export function parentsOf(name: string): string[] {
  return Array.from(name.matchAll(/(?!^)\[/g), ({ index }) => name.slice(0, index));
}
