import type { ArrayFormat } from '../types';
import { Delimited } from './delimited';
import { Enclosed } from './enclosed';
import type { ArraySyntax, SyntaxSetting } from './syntax';
import { Repeated } from './repeated';

export const ARRAY_FORMATS: Readonly<Record<ArrayFormat, (setting: SyntaxSetting) => ArraySyntax>> = {
  enclosed: (setting) => new Enclosed(setting),
  repeat: (setting) => new Repeated(setting, () => ''),
  brackets: (setting) => new Repeated(setting, () => '%5B%5D'),
  indices: (setting) => new Repeated(setting, (index) => `%5B${index}%5D`),
  comma: (setting) => new Delimited(setting, ',', /,|%2C/gi),
  space: (setting) => new Delimited(setting, ' ', /[ +]|%20/g),
  pipe: (setting) => new Delimited(setting, '|', /\||%7C/gi),
};
