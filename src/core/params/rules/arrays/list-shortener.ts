import { binarySearchMax } from '../../../search';
import type { RuleContext } from '../context';
import type { Shortener } from '../rule';
import type { ArrayLimits } from './array-limits';
import { ElementReader, readList } from './element-reader';
import type { RawList } from '../../formats/syntax';

/** Shortens the value of one pair by dropping elements from its end. The others keep their bytes. */
export class ListShortener implements Shortener {
  private readonly context: RuleContext;
  private readonly rule: ArrayLimits;
  private readonly list: RawList;
  private readonly element: ElementReader;
  /** The space that the brackets take with all that has been read. */
  private used: number;
  /** For each element that has been read and that the list may end with: where it ends, and the space up to there. */
  private readonly ends: number[] = [];
  private readonly spaces: number[] = [];

  constructor(context: RuleContext, rule: ArrayLimits, raw: string) {
    this.context = context;
    this.rule = rule;
    this.list = readList(rule, raw);
    this.element = new ElementReader(context, rule, this.list);
    this.used = this.list.open.length + this.list.close.length;
  }

  lengthIn(space: number): number {
    const elements = this.elementsIn(space);
    return elements === '' ? 0 : this.context.lengthOf(this.rule.syntax.print(this.list, elements));
  }

  cutTo(space: number): string | undefined {
    const { context, rule, list } = this;
    const elements = this.elementsIn(space);
    if (elements === '') return undefined;
    if (elements.length < list.elements.length) context.addChange('shortened', rule.name);
    return rule.syntax.print(list, elements);
  }

  private elementsIn(space: number): string {
    const { element, ends, spaces } = this;
    while (this.used <= space && element.next()) {
      this.used += element.separator.length + this.context.lengthOf(element.raw);
      if (element.raw === '' && !this.rule.syntax.allowsEmpty) continue;
      ends.push(element.end);
      spaces.push(this.used);
    }
    const last = binarySearchMax(-1, spaces.length, (index) => spaces[index]! <= space);
    return last === -1 ? '' : this.list.elements.slice(0, ends[last]);
  }
}
