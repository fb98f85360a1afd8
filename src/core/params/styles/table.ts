import type { Side } from '../../text/elide';
import type { TruncationStyle } from '../types';
import { booleanStyle } from './boolean';
import { dateStyle } from './date';
import { dateTimeStyle } from './date-time';
import { ElidedTextStyle, readEllipsis } from './elided-text';
import { enumStyle } from './enum';
import { JsonStyle } from './json';
import { NumberStyle } from './number';
import { DECIMALS, INTEGERS, type Numerals } from './numerals';
import { type SimpleStyle, UncutStyle } from './simple';
import type { Style, StyleExtra, StyleConfig } from './style';
import { TextStyle } from './text';
import { UrlStyle } from './url';

interface Entry {
  /** The extras that it can use. */
  readonly extras: readonly StyleExtra[];
  /** Whether `overflow` is `'throw'` by default, and cannot be `'truncate'`. */
  readonly refusesTruncation?: boolean;
  readonly compile: (config: StyleConfig) => Style;
}

export const STYLES: Readonly<Record<TruncationStyle, Entry>> = {
  INTEGER: numberOf(INTEGERS),
  STRING_LEFT: textKeeping('end'),
  STRING_RIGHT: textKeeping('start'),
  STRING_MIDDLE: textKeeping('both'),
  DECIMAL: numberOf(DECIMALS),
  URL: { extras: ['dropFirst'], compile: (config) => new UrlStyle(config) },
  JSON: { extras: [], compile: (config) => new JsonStyle(config) },
  STRING: { extras: [], refusesTruncation: true, compile: (config) => new TextStyle(config, 'start') },
  BOOLEAN: simple(booleanStyle, 'values'),
  ENUM: simple(enumStyle, 'values'),
  DATE: simple(dateStyle, 'timeZone'),
  DATETIME: simple(dateTimeStyle, 'timeFormat'),
};

function simple<Value>(styleOf: (config: StyleConfig) => SimpleStyle<Value>, ...extras: StyleExtra[]): Entry {
  return { extras, compile: (config) => new UncutStyle(styleOf(config), config) };
}

function numberOf(numerals: Numerals): Entry {
  return { extras: ['min', 'max'], compile: (config) => new NumberStyle(config, numerals) };
}

function textKeeping(side: Side): Entry {
  const compile = (config: StyleConfig): Style => {
    const ellipsis = readEllipsis(config);
    const isPlain = ellipsis === '' && side !== 'both';
    return isPlain ? new TextStyle(config, side) : new ElidedTextStyle(config, side, ellipsis);
  };
  return { extras: ['ellipsis'], compile };
}
