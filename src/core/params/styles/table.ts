import type { Side } from '../../text/elide';
import type { TruncationStyle } from '../types';
import { ElidedTextStyle, readEllipsis } from './elided-text';
import { JsonStyle } from './json';
import { NumberStyle } from './number';
import { DECIMALS, INTEGERS, type Numerals } from './numerals';
import type { Style, StyleExtra, StyleSetting } from './style';
import { TextStyle } from './text';
import { UrlStyle } from './url';

interface Entry {
  /** The extras that it can use. */
  readonly extras: readonly StyleExtra[];
  readonly compile: (setting: StyleSetting) => Style;
}

export const STYLES: Readonly<Record<TruncationStyle, Entry>> = {
  INTEGER: numberOf(INTEGERS),
  STRING_LEFT: textKeeping('end'),
  STRING_RIGHT: textKeeping('start'),
  STRING_MIDDLE: textKeeping('both'),
  DECIMAL: numberOf(DECIMALS),
  URL: { extras: ['dropFirst'], compile: (setting) => new UrlStyle(setting) },
  JSON: { extras: [], compile: (setting) => new JsonStyle(setting) },
};

function numberOf(numerals: Numerals): Entry {
  return { extras: ['min', 'max'], compile: (setting) => new NumberStyle(setting, numerals) };
}

function textKeeping(side: Side): Entry {
  const compile = (setting: StyleSetting): Style => {
    const ellipsis = readEllipsis(setting);
    const isPlain = ellipsis === '' && side !== 'both';
    return isPlain ? new TextStyle(setting, side) : new ElidedTextStyle(setting, side, ellipsis);
  };
  return { extras: ['ellipsis'], compile };
}
