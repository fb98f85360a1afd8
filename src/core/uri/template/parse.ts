import { malformed } from '../../errors';

export type Operator = '' | '+' | '#' | '.' | '/' | ';' | '?' | '&';

/** The modifier of `{name*}`. */
export const EXPLODE = -1;

/** The variables of a whole template. It may use two million, which is too many to make an object for each. */
export interface Variables {
  /** The distinct names, in order. */
  readonly names: string[];
  /** For each use of a variable, the index of its name. */
  readonly slots: number[];
  /** For each use: the `3` of `{name:3}`, `EXPLODE`, or 0. */
  readonly modifiers: number[];
}

export interface Expression {
  readonly operator: Operator;
  /** Its range of `slots` and `modifiers`, without `to`. */
  readonly from: number;
  readonly to: number;
}

/** Literal text, or an expression in braces. */
export type Piece = string | Expression;

// RFC 6570 §2.2 to §2.4
const OPERATOR = /[+#./;?&]?/y;
const NAME_CHARACTERS = /[\w.%]*/y;
const BAD_IN_NAME = /^\.|^$|(?<=\.)(?:\.|$)|%(?![0-9A-Fa-f]{2})/;
const MODIFIER = /\*|:[1-9]\d{0,3}|/y;

/** Throws `MALFORMED` at the first character that RFC 6570 does not allow. */
export function parseTemplate(template: string): { pieces: Piece[]; variables: Variables } {
  const pieces: Piece[] = [];
  const slotsByName = new Map<string, number>();
  const variables: Variables = { names: [], slots: [], modifiers: [] };
  const { names, slots, modifiers } = variables;
  let index = 0;
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = index;
    const text = pattern.exec(template)![0];
    index += text.length;
    return text;
  };

  const takeVariable = (): void => {
    const name = take(NAME_CHARACTERS);
    const bad = name.search(BAD_IN_NAME);
    if (bad !== -1) throw malformed('a variable name of letters, digits, "_" and "."', index - name.length + bad);
    const modifier = take(MODIFIER);
    if (!slotsByName.has(name)) slotsByName.set(name, names.push(name) - 1);
    slots.push(slotsByName.get(name)!);
    modifiers.push(modifier === '*' ? EXPLODE : Number(modifier.slice(1)));
  };

  for (;;) {
    const literal = take(/[^{}]*/y);
    if (literal !== '') pieces.push(literal);
    if (index === template.length) return { pieces, variables };
    if (!take(/\{?/y)) throw malformed('a "{" before the "}"', index);
    const operator = take(OPERATOR) as Operator;
    const from = slots.length;
    do takeVariable();
    while (take(/,?/y));
    if (!take(/\}?/y)) throw malformed('",", "}", "*" or a length from ":1" to ":9999"', index);
    pieces.push({ operator, from, to: slots.length });
  }
}

/** `{+x}` and `{#x}` let a value bring its own delimiters and escapes. */
export function isReserved(operator: Operator): boolean {
  return operator === '+' || operator === '#';
}
