// An array as it stands in a URL: the raw `values` of all the pairs of its name.

import type { Call } from '../call';
import type { CompiledArrayRule } from './array-rule';
import type { ElementReader } from './element-reader';
import { KeptElements } from './kept-elements';
import { ArrayRoom } from './room';
import type { RawList } from './syntax';

/** Gets each element that stays, in order. */
export interface ElementSink {
  /** @param text - what the element means; `undefined` if it stays as it is spelt */
  keep(element: ElementReader, kept: string, text: string | undefined): void;
  /** The pair at this position has no more. */
  endPair?(list: RawList, position: number): void;
}

/** Whether the array is valid and within its limits as it is spelt. It stops at the first element that is not. */
export function fitsAsWritten(
  call: Call,
  rule: CompiledArrayRule,
  values: readonly string[],
  sink?: ElementSink,
): boolean {
  const fitsByLength = rule.syntax.fitsByLength?.(values, rule.arrayWidth);
  if (fitsByLength === false) return false;
  const room = fitsByLength ? new ArrayRoom(Infinity, rule.maxItems) : rule.newRoom();
  const needsText = sink !== undefined || rule.maxItems !== Infinity;
  for (const value of values) {
    for (const element = rule.readerOf(call, rule.listIn(value)); element.next();) {
      const { raw, separator } = element;
      const text = call.unescape(raw);
      if (!rule.fitsAsWritten(raw, text)) return false;
      const whole = needsText ? wholeTextOf(rule, text) : undefined;
      const width = rule.meter.measureWritten(raw, text, rule.width);
      if (!room.take(width, gapOf(rule, separator), whole !== undefined)) return false;
      if (whole !== undefined) sink?.keep(element, whole, undefined);
    }
  }
  return true;
}

/** Cuts the array to its limits. No element is read after the first that is dropped or invalid. */
export function fitElements(
  call: Call,
  rule: CompiledArrayRule,
  values: readonly string[],
  sink: ElementSink,
): KeptElements {
  const elements = new KeptElements(rule);
  for (const [position, value] of values.entries()) {
    const list = rule.listIn(value);
    let isFirstOfPair = true;
    for (const element = rule.readerOf(call, list); !elements.isClosed && element.next();) {
      const { raw } = element;
      const text = call.unescape(raw);
      const gap = gapOf(rule, isFirstOfPair ? '' : element.separator);
      const staysAsSpelt = !rule.syntax.isWrittenAnew && rule.fitsAsWritten(raw, text);
      const kept = staysAsSpelt ? wholeTextOf(rule, text) : elements.add(text, gap);
      if (kept === undefined) continue;
      if (staysAsSpelt && !elements.takeRoom(rule.meter.measureWritten(raw, text, rule.width), gap)) break;
      sink.keep(element, kept, staysAsSpelt ? undefined : text);
      isFirstOfPair = false;
    }
    sink.endPair?.(list, position);
  }
  return elements;
}

/** Of a valid element. `undefined` if it stands for none, as a blank number does. */
function wholeTextOf({ style, syntax }: CompiledArrayRule, given: string): string | undefined {
  const text = given === '' && !syntax.holdsEmpty ? undefined : style.read(given);
  return typeof text === 'string' ? text : undefined;
}

/** The gap between two pairs, where there is no separator, is one wide in every unit. */
function gapOf({ meter }: CompiledArrayRule, separator: string): number {
  return meter.unit === 'encoded' && separator !== '' ? separator.length : 1;
}
