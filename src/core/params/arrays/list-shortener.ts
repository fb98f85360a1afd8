import { greatest } from '../../search';
import type { Call } from '../call';
import type { Shortener } from '../rule';
import type { CompiledArrayRule } from './array-rule';
import type { ElementReader } from './element-reader';
import type { RawList } from './syntax';

/** The value of one pair, which gives way by losing elements from its end. Those that stay keep their spelling. */
export class ListShortener implements Shortener {
  private readonly call: Call;
  private readonly rule: CompiledArrayRule;
  private readonly list: RawList;
  private readonly element: ElementReader;
  /** The room that the brackets take with all that has been read. */
  private used: number;
  /** For each element that has been read and that the list may end with: where it ends, and the room up to there. */
  private readonly ends: number[] = [];
  private readonly rooms: number[] = [];

  constructor(call: Call, rule: CompiledArrayRule, raw: string) {
    this.call = call;
    this.rule = rule;
    this.list = rule.listIn(raw);
    this.element = rule.readerOf(call, this.list);
    this.used = this.list.open.length + this.list.close.length;
  }

  lengthIn(room: number): number {
    const elements = this.elementsIn(room);
    return elements === '' ? 0 : this.call.lengthOf(this.rule.syntax.print(this.list, elements));
  }

  cutTo(room: number): string | undefined {
    const { call, rule, list } = this;
    const elements = this.elementsIn(room);
    if (elements === '') return undefined;
    if (elements.length < list.elements.length) call.addChange('shortened', rule.name);
    return rule.syntax.print(list, elements);
  }

  private elementsIn(room: number): string {
    const { element, ends, rooms } = this;
    while (this.used <= room && element.next()) {
      this.used += element.separator.length + this.call.lengthOf(element.raw);
      if (element.raw === '' && !this.rule.syntax.holdsEmpty) continue;
      ends.push(element.end);
      rooms.push(this.used);
    }
    const last = greatest(-1, rooms.length, (index) => rooms[index]! <= room);
    return last === -1 ? '' : this.list.elements.slice(0, ends[last]);
  }
}
