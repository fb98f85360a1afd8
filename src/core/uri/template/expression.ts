import { checkLength } from '../../input/arguments';
import type { Escape } from './escaping';
import { type Expression, isReserved, type Operator } from './parse';
import { isDefined, prefixOf, type Value } from './value';

export const EXPANSION = 'An expanded template';

/** RFC 6570 appendix A: each operator's prefix, its separator, and whether it writes a name before each value. */
const LAYOUTS: Readonly<Record<Operator, readonly [first: string, separator: string, isNamed: boolean]>> = {
  '': ['', ',', false],
  '+': ['', ',', false],
  '#': ['#', ',', false],
  '.': ['.', '.', false],
  '/': ['/', '/', false],
  ';': [';', ';', true],
  '?': ['?', '&', true],
  '&': ['&', '&', true],
};

/** A template's result while it is being built. */
export class Expansion {
  text = '';
  /** The start offset of each variable that could change the structure of the URL. */
  readonly origins: { readonly offset: number; readonly name: string }[] = [];

  add(text: string, name?: string): void {
    if (name !== undefined) this.origins.push({ offset: this.text.length, name });
    checkLength(this.text.length + text.length, EXPANSION);
    this.text += text;
  }
}

/** Adds a piece of a template to its expansion. `values` are in the order of the template's variables. */
export type Step = (expansion: Expansion, values: readonly (Value | undefined)[]) => void;

/** @param slots - the index of each variable in the template's list of variables */
export function compileExpression({ operator, variables }: Expression, slots: readonly number[], escape: Escape): Step {
  const [first, separator, isNamed] = LAYOUTS[operator];
  const keepsEscapes = isReserved(operator);
  // {x}, {.x} and {;x} are part of a segment, which their absence may leave empty or all dots.
  const liesInSegment = operator === '' || operator === '.' || operator === ';';
  // §3.2.7: an empty value is written ";name", not ";name=".
  const equalsBefore = (text: string): string => (text === '' && operator === ';' ? '' : '=');

  const addText = (expansion: Expansion, before: string, text: string, name: string): void => {
    expansion.add(before);
    expansion.add(escape(text), keepsEscapes ? undefined : name);
  };
  const addValue = (expansion: Expansion, before: string, text: string, name: string): void =>
    addText(expansion, isNamed ? before + name + equalsBefore(text) : before, text, name);

  const addComposite = (
    expansion: Expansion,
    before: string,
    value: Exclude<Value, string>,
    name: string,
    explode: boolean,
  ): void => {
    if (explode && !Array.isArray(value)) {
      for (const [index, [key, text]] of value.pairs.entries()) {
        addText(expansion, index === 0 ? before : separator, key, name);
        addText(expansion, equalsBefore(text), text, name);
      }
      return;
    }
    const texts = Array.isArray(value) ? value : value.pairs.flat();
    for (const [index, text] of texts.entries()) {
      if (explode || texts.length === 1) addValue(expansion, index === 0 ? before : separator, text, name);
      else addText(expansion, index > 0 ? ',' : isNamed ? `${before}${name}=` : before, text, name);
    }
  };

  return (expansion, values) => {
    let isFirst = true;
    for (let index = 0; index < variables.length; index++) {
      const { name, prefix, explode } = variables[index]!;
      const given = values[slots[index]!];
      const value = given === undefined || prefix === undefined ? given : prefixOf(given, prefix, keepsEscapes, name);
      if (!isDefined(value)) continue;
      if (typeof value === 'string') addValue(expansion, isFirst ? first : separator, value, name);
      else addComposite(expansion, isFirst ? first : separator, value, name, explode);
      isFirst = false;
    }
    if (isFirst && liesInSegment) expansion.add('', variables[0]!.name);
  };
}
