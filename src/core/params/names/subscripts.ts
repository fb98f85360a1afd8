/** What follows the array's name in each pair, in a format that has a pair for each element. It is unescaped. */
export interface Subscript {
  at(index: number): string;
  /** Where it starts in a name that ends with it, or -1. */
  startIn(name: string): number;
}

export const SUBSCRIPTS = {
  brackets: { at: () => '[]', startIn: (name) => (name.endsWith('[]') ? name.length - 2 : -1) },
  indices: { at: (index) => `[${index}]`, startIn: (name) => (name.endsWith(']') ? name.search(/\[\d+\]$/) : -1) },
} satisfies Record<string, Subscript>;

const CLOSING_BRACKET = 0x5d;
const ALL: readonly Subscript[] = Object.values(SUBSCRIPTS);

/** `t` for `t[]` and `t[7]`. Every array rule reads the subscripts of every format. */
export function withoutSubscript(name: string): string | undefined {
  if (name.charCodeAt(name.length - 1) !== CLOSING_BRACKET) return undefined;
  for (const subscript of ALL) {
    const start = subscript.startIn(name);
    if (start !== -1) return name.slice(0, start);
  }
  return undefined;
}

/** The name of the list that a parameter is in: what precedes its first subscript that is empty or digits. */
export function listNameOf(name: string): string {
  const subscript = name.includes('[') ? name.search(/\[\d*\]/) : -1;
  return subscript === -1 ? name : name.slice(0, subscript);
}

/** All that precedes the first `[` of a name. */
export function rootOf(name: string): string {
  const bracket = name.indexOf('[');
  return bracket === -1 ? name : name.slice(0, bracket);
}

/** Tests whether a name is one of `names`, or is nested under one: `f[a][b]` is under `f` and under `f[a]`. */
export function atOrUnder(names: readonly string[]): (name: string) => boolean {
  const parents = new Set(names);
  // A visitor may send a name of nothing but brackets, so not every one of its parents is looked up.
  const lengths = new Set(names.map(({ length }) => length));
  return (name) => {
    for (let end = name.indexOf('['); end !== -1; end = name.indexOf('[', end + 1)) {
      if (lengths.has(end) && parents.has(name.slice(0, end))) return true;
    }
    return parents.has(name);
  };
}
