import type { Options } from '../../input/options';
import type { Meter } from '../../text/meter';
import type { ChangeKind } from '../types';

/** The style cannot take the value. What follows from that depends on where the value came from. */
export const INVALID = Symbol('invalid');

/** A kind of value, compiled for the width of one rule. All text here is unescaped. */
export interface Style {
  /** What a loss to the width is reported as. */
  readonly loss: ChangeKind;
  /** Text no longer than this is valid and fits, whatever it holds. */
  readonly sureLength: number;
  /** The whole text of a value. `undefined` leaves it out. */
  read(value: unknown): string | undefined | typeof INVALID;
  /** What to give in place of a value that `read` refuses, for the error. */
  expected(value: unknown): string;
  /** Whether text in a URL may stay as it is spelt, if it is within the width. */
  mayStay(text: string): boolean;
  /** What the rule keeps of a whole text. `undefined` if no part of it will do. */
  fit(text: string): string | undefined;
  /** The same in `room` characters as sent, under `maxLength`. `''` if nothing can stay. */
  giveWay(text: string, room: number): string;
  /** What `decode` gives for text that was kept of `query`. */
  decode(text: string, query: string): unknown;
}

/** What a style is compiled from. */
export interface StyleSetting {
  readonly given: Options<never>;
  readonly width: number;
  /** Measures in the rule's unit. */
  readonly meter: Meter;
  /** Measures as sent. */
  readonly sent: Meter;
}
