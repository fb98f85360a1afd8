import { missingVariable } from '../../errors';
import type { Escape } from './escaping';
import type { Expansion } from './expansion';
import { EXPLODE, type Expression, isReserved, type Operator, type Variables } from './parse';
import { isDefined, prefixOf, type Value, type Values } from './value';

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

/** Writes the expressions that have one operator and one way of escaping. Every template shares it. */
export class ExpressionWriter {
  private static readonly all = new Map<Escape, Partial<Record<Operator, ExpressionWriter>>>();

  private readonly operator: Operator;
  private readonly escape: Escape;
  private readonly first: string;
  private readonly separator: string;
  private readonly isNamed: boolean;
  private readonly keepsEscapes: boolean;

  private constructor(operator: Operator, escape: Escape) {
    this.operator = operator;
    this.escape = escape;
    [this.first, this.separator, this.isNamed] = LAYOUTS[operator];
    this.keepsEscapes = isReserved(operator);
  }

  static for(operator: Operator, escape: Escape): ExpressionWriter {
    const { all } = ExpressionWriter;
    if (!all.has(escape)) all.set(escape, {});
    return (all.get(escape)![operator] ??= new ExpressionWriter(operator, escape));
  }

  write(expansion: Expansion, { from, to }: Expression, { names, slots, modifiers }: Variables, values: Values): void {
    let isFirst = true;
    for (let index = from; index < to; index++) {
      const given = values[slots[index]!];
      if (given === undefined) continue;
      const name = names[slots[index]!]!;
      const modifier = modifiers[index]!;
      const value = modifier > 0 ? prefixOf(given, modifier, this.keepsEscapes, name) : given;
      if (!isDefined(value)) continue;
      const before = isFirst ? this.first : this.separator;
      if (typeof value === 'string') this.addValue(expansion, before, value, name);
      else this.addComposite(expansion, before, value, name, modifier === EXPLODE);
      isFirst = false;
    }
    // {x}, {.x} and {;x} are part of a segment, which their absence may leave empty or all dots.
    if (isFirst && (this.operator === '' || this.operator === '.' || this.operator === ';')) {
      expansion.add('', names[slots[from]!]);
    }
  }

  private addComposite(
    expansion: Expansion,
    before: string,
    value: Exclude<Value, string>,
    name: string,
    explode: boolean,
  ): void {
    const texts = Array.isArray(value) ? value : value.keysAndValues;
    for (let index = 0; index < texts.length; index++) {
      const text = texts[index]!;
      const lead = index === 0 ? before : this.separator;
      if (explode && texts !== value) this.addText(expansion, index % 2 ? this.equalsBefore(text) : lead, text, name);
      else if (explode || texts.length === 1) this.addValue(expansion, lead, text, name);
      else this.addText(expansion, index > 0 ? ',' : this.isNamed ? `${before}${name}=` : before, text, name);
    }
  }

  private addValue(expansion: Expansion, before: string, text: string, name: string): void {
    this.addText(expansion, this.isNamed ? before + name + this.equalsBefore(text) : before, text, name);
  }

  private addText(expansion: Expansion, before: string, text: string, name: string): void {
    expansion.add(before);
    expansion.add(this.escape(text), this.keepsEscapes ? undefined : name);
  }

  /** §3.2.7: an empty value is written ";name", not ";name=". */
  private equalsBefore(text: string): string {
    return text === '' && this.operator === ';' ? '' : '=';
  }
}

/** Throws if `{x}` or `{+x}` lacks a value. The other operators leave a missing variable out. */
export function checkPresent({ operator, from, to }: Expression, { names, slots }: Variables, values: Values): void {
  if (operator !== '' && operator !== '+') return;
  for (let index = from; index < to; index++) {
    if (!isDefined(values[slots[index]!])) throw missingVariable(names[slots[index]!]!, 'the template');
  }
}
