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

const ALL: readonly Subscript[] = Object.values(SUBSCRIPTS);

/** `t` for `t[]` and `t[7]`. Every array rule reads the subscripts of every format. */
export function withoutSubscript(name: string): string | undefined {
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
