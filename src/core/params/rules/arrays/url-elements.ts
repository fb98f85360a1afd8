// An array as it stands in a URL: the raw `values` of all the pairs of its name.

import type { RuleContext } from '../context';
import { ArrayCapacity, type ArrayLimits, capacityOf } from './array-limits';
import { ElementReader, readList } from './element-reader';
import { KeptElements } from './kept-elements';
import type { RawList } from '../../formats/syntax';

/** Takes elements out before the rule sees them, so that an invalid one does not cost the whole array. */
export interface ElementFilter {
  isInvalid(text: string): boolean;
  /** Is called once for each invalid element that is reached. */
  skip(text: string): void;
}

/** Gets each element that is kept, in order. */
export interface ElementSink {
  readonly filter?: ElementFilter | undefined;
  /** @param text - the element, decoded; `undefined` if it is kept as it is written */
  keep(element: ElementReader, kept: string, text: string | undefined): void;
  /** The pair at this position has no more. */
  endPair?(list: RawList, position: number): void;
}

/** Whether the array is valid and within its limits as it is written. It stops at the first element that is not. */
export function fitsAsWritten(
  context: RuleContext,
  rule: ArrayLimits,
  values: readonly string[],
  sink?: ElementSink,
): boolean {
  const fitsByLength = rule.syntax.fitsByLength?.(values, rule.arrayWidth);
  if (fitsByLength === false) return false;
  const capacity = fitsByLength ? new ArrayCapacity(Infinity, rule.maxItems) : capacityOf(rule);
  const needsText = sink !== undefined || rule.maxItems !== Infinity;
  for (const value of values) {
    for (const element = new ElementReader(context, rule, readList(rule, value)); element.next();) {
      const { raw, separator } = element;
      const text = context.unescape(raw);
      if (!rule.fitsAsWritten(raw, text) || sink?.filter?.isInvalid(text)) return false;
      const whole = needsText ? wholeTextOf(rule, text) : undefined;
      const width = rule.meter.measureWritten(raw, text, rule.width);
      if (!capacity.take(width, gapOf(rule, separator), whole !== undefined)) return false;
      if (whole !== undefined) sink?.keep(element, whole, undefined);
    }
  }
  return true;
}

/** Cuts the array to its limits. No element is read after the first that is dropped or invalid. */
export function fitElements(
  context: RuleContext,
  rule: ArrayLimits,
  values: readonly string[],
  sink: ElementSink,
): KeptElements {
  const elements = new KeptElements(rule);
  for (const [position, value] of values.entries()) {
    const list = readList(rule, value);
    let isFirstOfPair = true;
    for (const element = new ElementReader(context, rule, list); !elements.isClosed && element.next();) {
      const { raw } = element;
      const text = context.unescape(raw);
      if (sink.filter?.isInvalid(text)) {
        sink.filter.skip(text);
        continue;
      }
      const gap = gapOf(rule, isFirstOfPair ? '' : element.separator);
      const isKeptAsWritten = !rule.syntax.isReencoded && rule.fitsAsWritten(raw, text);
      const kept = isKeptAsWritten ? wholeTextOf(rule, text) : elements.add(text, gap);
      if (kept === undefined) continue;
      if (isKeptAsWritten && !elements.reserve(rule.meter.measureWritten(raw, text, rule.width), gap)) break;
      sink.keep(element, kept, isKeptAsWritten ? undefined : text);
      isFirstOfPair = false;
    }
    sink.endPair?.(list, position);
  }
  return elements;
}

/** Of a valid element. `undefined` if it stands for none, as a blank number does. */
function wholeTextOf({ style, syntax }: ArrayLimits, given: string): string | undefined {
  const text = given === '' && !syntax.allowsEmpty ? undefined : style.read(given);
  return typeof text === 'string' ? text : undefined;
}

/** The gap between two pairs, where there is no separator, is one wide in every unit. */
function gapOf({ meter }: ArrayLimits, separator: string): number {
  return meter.unit === 'encoded' && separator !== '' ? separator.length : 1;
}
