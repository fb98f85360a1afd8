// What the rules do to a value. Everything else in this folder only finds the values and writes the results.

import { indexOfLacking } from '../percent/charset';
import { elementsOf, textOf } from '../uri/values';
import type { Call } from './call';
import { cutText } from './cut';
import type { Fitted } from './format';
import { clampDigits, digitsOf } from './integer';
import type { Rule } from './rule';

/** The rule cannot take the value. What follows from that depends on where the value came from. */
export const INVALID = Symbol('invalid');

/** `undefined` leaves the field out. */
export type Outcome<Kept extends Fitted> = Kept | undefined | typeof INVALID;

export function fitScalar(call: Call, rule: Rule, value: unknown): Outcome<string> {
  const text = readValue(rule, value);
  if (typeof text !== 'string') return text;
  const kept = narrow(rule, text);
  if (kept.length < text.length) {
    if (rule.isWholeOrNothing) return omit(call, rule);
    if (call.changes) noteNarrowed(call, rule);
  }
  if (call.changes) noteLacking(call, rule, kept);
  return kept;
}

export function fitArray(call: Call, rule: Rule, value: unknown): Outcome<string[]> {
  const elements: string[] = [];
  let isNarrowed = false;
  let isFull = false;
  // Each element pays for a comma, and the first needs none.
  let room = rule.arrayWidth - rule.meter.brackets + 1;
  for (const element of elementsOf(value)) {
    const text = readValue(rule, element);
    if (text === undefined) continue;
    if (typeof text !== 'string') return INVALID;
    const kept = narrow(rule, text);
    room -= rule.meter.measure(kept, room) + 1;
    isFull = room < 0;
    if (isFull) break;
    isNarrowed ||= kept.length < text.length;
    elements.push(kept);
  }

  if (rule.isWholeOrNothing && (isNarrowed || isFull)) return omit(call, rule);
  if (isNarrowed) noteNarrowed(call, rule);
  if (isFull) call.note('truncated', rule.name);
  if (call.changes) for (const element of elements) noteLacking(call, rule, element);
  return elements;
}

/** The whole text of a value or an element, before any width applies. */
export function readValue(rule: Rule, value: unknown): Outcome<string> {
  return typeof value === 'string' && rule.style !== 'INTEGER' ? value : convert(rule, value);
}

function convert(rule: Rule, value: unknown): Outcome<string> {
  if (value === undefined || value === null) return undefined;
  if (rule.style !== 'INTEGER') return textOf(value) ?? INVALID;
  const digits = digitsOf(value);
  return digits === '' ? undefined : (digits ?? INVALID);
}

export function narrow(rule: Rule, text: string): string {
  if (text.length <= rule.sureLength) return text;
  return rule.style === 'INTEGER' ? clampDigits(text, rule.width) : cutText(text, rule.style, rule.width, rule.meter);
}

function omit(call: Call, rule: Rule): undefined {
  call.note('omitted', rule.name);
  return undefined;
}

function noteNarrowed(call: Call, rule: Rule): void {
  call.note(rule.style === 'INTEGER' ? 'clamped' : 'truncated', rule.name);
}

function noteLacking(call: Call, rule: Rule, kept: string): void {
  if (indexOfLacking(kept, call.policy.format.charset) !== -1) call.note('replaced', rule.name);
}
