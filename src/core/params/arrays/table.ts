import type { ArrayFormat, FormatSetting } from './array-format';
import { Enclosed } from './enclosed';

export const ARRAY_FORMATS: Readonly<Record<'enclosed', (setting: FormatSetting) => ArrayFormat>> = {
  enclosed: (setting) => new Enclosed(setting),
};
