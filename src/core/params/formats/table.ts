import type { ArrayFormat } from '../types';
import { Delimited } from './delimited';
import { Enclosed } from './enclosed';
import type { ArraySyntax, SyntaxConfig } from './syntax';
import { Repeated } from './repeated';
import { SUBSCRIPTS } from '../names/subscripts';

export const ARRAY_FORMATS: Readonly<Record<ArrayFormat, (config: SyntaxConfig) => ArraySyntax>> = {
  enclosed: (config) => new Enclosed(config),
  repeat: (config) => new Repeated(config, undefined),
  brackets: (config) => new Repeated(config, SUBSCRIPTS.brackets),
  indices: (config) => new Repeated(config, SUBSCRIPTS.indices),
  comma: (config) => new Delimited(config, ','),
  space: (config) => new Delimited(config, ' '),
  pipe: (config) => new Delimited(config, '|'),
};
