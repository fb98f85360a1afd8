import type { ArrayFormat } from '../types';
import { Delimited } from './delimited';
import { Enclosed } from './enclosed';
import type { ArraySyntax, SyntaxSetting } from './syntax';
import { Repeated } from './repeated';
import { SUBSCRIPTS } from './subscripts';

export const ARRAY_FORMATS: Readonly<Record<ArrayFormat, (setting: SyntaxSetting) => ArraySyntax>> = {
  enclosed: (setting) => new Enclosed(setting),
  repeat: (setting) => new Repeated(setting, undefined),
  brackets: (setting) => new Repeated(setting, SUBSCRIPTS.brackets),
  indices: (setting) => new Repeated(setting, SUBSCRIPTS.indices),
  comma: (setting) => new Delimited(setting, ','),
  space: (setting) => new Delimited(setting, ' '),
  pipe: (setting) => new Delimited(setting, '|'),
};
