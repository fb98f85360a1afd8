import type { Options } from '../../input/options';
import { textOf } from '../../input/values';
import { NameList } from '../names/name-list';
import type { Policy } from '../policy/policy';

export const ADDED_KEYS = ['addParams', 'carryParams'] as const;

/** `addParams` and `carryParams`, checked as far as they can be without rules. Each is `undefined` if it is not set. */
export interface AddedOptions {
  readonly addParams?: ReadonlyMap<string, unknown> | undefined;
  readonly carryParams?: NameList | undefined;
}

export function readAddedOptions(given: Options<(typeof ADDED_KEYS)[number]>, { rules }: Policy): AddedOptions {
  const carryParams = NameList.read(given, 'carryParams', (name) => rules.keyOf(name));
  if (carryParams?.names.includes('*')) {
    throw given.invalid(
      'carryParams',
      `free of a bare "*". To forward a whole query, pass { carry: 'all' } to buildUrl`,
    );
  }
  const entries = given.entries('addParams').map(([name, value]): [string, unknown] => {
    const copy = Array.isArray(value) ? Array.from<unknown>(value) : value;
    if (name !== '' && (Array.isArray(copy) ? copy.every(isFixedValue) : isFixedValue(copy))) return [name, copy];
    throw given.invalid(
      'addParams',
      `names with a string, number or boolean, or a list of them, which "${name}" is not`,
    );
  });
  return { addParams: given.get('addParams') === undefined ? undefined : new Map(entries), carryParams };
}

/** Each of the two options from `own` if it has that one, and else from `fallback`. */
export function overriding(own: AddedOptions, fallback: AddedOptions): AddedOptions {
  return { addParams: own.addParams ?? fallback.addParams, carryParams: own.carryParams ?? fallback.carryParams };
}

function isFixedValue(value: unknown): boolean {
  return typeof value !== 'object' && textOf(value) !== undefined;
}
