import { isBlank, listOf } from '../../input/values';
import type { SimpleStyle } from './simple';
import type { StyleConfig } from './style';

const TRUE_WORDS = ['true', '1', 'on', 'yes'];
const FALSE_WORDS = ['false', '0', 'off', 'no'];

export function booleanStyle({ given }: StyleConfig): SimpleStyle<boolean> {
  const values = given.names('values', 'strings') ?? ['true', 'false'];
  const [yes = '', no = ''] = values;
  const trueWords = new Set([...TRUE_WORDS, yes.toLowerCase()]);
  const falseWords = new Set([...FALSE_WORDS, no.toLowerCase()]);
  if (values.length !== 2 || [...trueWords].some((word) => falseWords.has(word))) {
    throw given.invalid('values', `two different strings, the one for true first, such as ['1', '0']`);
  }

  const readOne = (value: unknown): boolean | undefined => {
    if (typeof value === 'boolean') return value;
    const word = typeof value === 'string' || typeof value === 'number' ? `${value}`.trim().toLowerCase() : '';
    return trueWords.has(word) || (falseWords.has(word) ? false : undefined);
  };
  return {
    expected: `a boolean, or one of ${[...trueWords, ...falseWords].join(', ')}`,
    samples: values,
    isCheckbox: true,
    read(value) {
      const list = listOf(value);
      if (!list) return readOne(value);
      const flags = [...list].filter((each) => !isBlank(each)).map(readOne);
      return flags.includes(undefined) ? undefined : flags.includes(true);
    },
    write: (value) => (value ? yes : no),
  };
}
