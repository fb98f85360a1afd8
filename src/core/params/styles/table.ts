import type { Side } from '../../text/elide';
import type { TruncationStyle } from '../types';
import { ElidedTextStyle, readEllipsis } from './elided-text';
import { JsonStyle } from './json';
import { NumberStyle } from './number';
import { DECIMALS, INTEGERS, type Numerals } from './numerals';
import type { Style, StyleExtra, StyleConfig } from './style';
import { TextStyle } from './text';
import { UrlStyle } from './url';

interface Entry {
  /** The extras that it can use. */
  readonly extras: readonly StyleExtra[];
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
};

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
