import { malformed } from '../../errors';

export type Operator = '' | '+' | '#' | '.' | '/' | ';' | '?' | '&';

interface Variable {
  readonly name: string;
  /** The `3` of `{name:3}`. */
  readonly prefix: number | undefined;
  /** The `*` of `{name*}`. */
  readonly explode: boolean;
}

export interface Expression {
  readonly operator: Operator;
  readonly variables: readonly Variable[];
}

/** Literal text, or an expression in braces. */
export type Piece = string | Expression;

// RFC 6570 §2.2 to §2.4
const OPERATOR = /[+#./;?&]?/y;
const NAME_CHARACTERS = /[\w.%]*/y;
const BAD_IN_NAME = /^\.|^$|(?<=\.)(?:\.|$)|%(?![0-9A-Fa-f]{2})/;
const MODIFIER = /\*|:[1-9]\d{0,3}|/y;

/** Throws `MALFORMED` at the first character that RFC 6570 does not allow. */
export function parseTemplate(template: string): Piece[] {
  const pieces: Piece[] = [];
  let index = 0;
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = index;
    const text = pattern.exec(template)![0];
    index += text.length;
    return text;
  };

  const takeVariable = (): Variable => {
    const name = take(NAME_CHARACTERS);
    const bad = name.search(BAD_IN_NAME);
    if (bad !== -1) throw malformed('a variable name of letters, digits, "_" and "."', index - name.length + bad);
    const modifier = take(MODIFIER);
    return { name, prefix: modifier.length > 1 ? Number(modifier.slice(1)) : undefined, explode: modifier === '*' };
  };

  for (;;) {
    const literal = take(/[^{}]*/y);
    if (literal !== '') pieces.push(literal);
    if (index === template.length) return pieces;
    if (!take(/\{?/y)) throw malformed('a "{" before the "}"', index);
    const operator = take(OPERATOR) as Operator;
    const variables = [takeVariable()];
    while (take(/,?/y)) variables.push(takeVariable());
    if (!take(/\}?/y)) throw malformed('",", "}", "*" or a length from ":1" to ":9999"', index);
    pieces.push({ operator, variables });
  }
}

/** `{+x}` and `{#x}` let a value bring its own delimiters and escapes. */
export function isReserved(operator: Operator): boolean {
  return operator === '+' || operator === '#';
}
