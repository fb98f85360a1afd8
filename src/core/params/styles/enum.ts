import type { SimpleStyle } from './simple';
import type { StyleConfig } from './style';

export function enumStyle({ given }: StyleConfig): SimpleStyle<string> {
  const values = [...new Set(given.names('values', 'strings'))];
  if (values.length === 0) throw given.invalid('values', `the strings that an ENUM takes, such as ['price', 'name']`);

  const exact = new Map(values.map((value) => [value, value]));
  /** `undefined` where two values differ only in their letter case. */
  const anyCase = new Map<string, string | undefined>();
  for (const value of values) anyCase.set(value.toLowerCase(), anyCase.has(value.toLowerCase()) ? undefined : value);
  return {
    expected: `one of ${values.join(', ')}`,
    samples: values,
    read(value) {
      if (typeof value === 'number' || typeof value === 'bigint') return exact.get(`${value}`);
      return typeof value === 'string' ? (exact.get(value) ?? anyCase.get(value.toLowerCase())) : undefined;
    },
    write: (value) => value,
  };
}
