/** A name with one `*`, as the text on each side of it. */
export interface NamePattern {
  readonly before: string;
  readonly after: string;
}

/** `undefined` unless the name has exactly one `*`. */
export function parseNamePattern(name: string): NamePattern | undefined {
  const [before = '', after, ...more] = name.split('*');
  return after === undefined || more.length > 0 ? undefined : { before, after };
}

export function matches(name: string, { before, after }: NamePattern): boolean {
  return name.length >= before.length + after.length && name.startsWith(before) && name.endsWith(after);
}
