import type { TruncationStyle } from '../types';
import { NumberStyle } from './number';
import type { Style, StyleSetting } from './style';
import { TextStyle } from './text';

export const STYLES: Readonly<Record<TruncationStyle, (setting: StyleSetting) => Style>> = {
  INTEGER: (setting) => new NumberStyle(setting),
  STRING_LEFT: (setting) => new TextStyle(setting, 'tail'),
  STRING_RIGHT: (setting) => new TextStyle(setting, 'head'),
};
