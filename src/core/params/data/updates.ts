import type { Call } from '../call/call';
import { addIgnoredKeys, type DataFields, type printField } from './read-data';

/** What `data` does to the parameters of a URL. Each is known by the `key` of its field. */
export interface Updates {
  /** In name order: one pair or more for each. `undefined` removes the parameter. */
  readonly texts: ReadonlyMap<string, string | undefined>;
  /** Whether a nested array or `null` removes a parameter that has a rule. */
  readonly clears: ((key: string) => boolean) | undefined;
}

export const NO_UPDATES: Updates = { texts: new Map(), clears: undefined };

export function readUpdates(call: Call, fields: DataFields, print: typeof printField): Updates {
  const { rules, values, nested } = fields;
  const texts = new Map<string, string | undefined>();
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index]!;
    const value = values[index];
    if (value === undefined) continue;
    const text = print(call, rule, value);
    // Under ignoreCase, two keys that a pattern matches may be one name.
    const earlier = texts.get(rule.key);
    texts.set(rule.key, earlier && text ? `${earlier}&${text}` : (text ?? earlier));
  }
  addIgnoredKeys(call, fields);
  return { texts, clears: nested?.cleared.length ? isAtOrUnder(call, nested.cleared) : undefined };
}

export function isReplaced({ texts, clears }: Updates, key: string | undefined): key is string {
  return key !== undefined && (texts.has(key) || clears?.(key) === true);
}

function isAtOrUnder({ policy: { rules } }: Call, names: readonly string[]): (key: string) => boolean {
  const parents = new Set(names.map((name) => rules.keyOf(name)));
  // A visitor may send a name of nothing but brackets, so not every one of its parents is looked up.
  const lengths = new Set(Array.from(parents, ({ length }) => length));
  return (given) => {
    const key = rules.keyOf(given);
    for (let end = key.indexOf('['); end !== -1; end = key.indexOf('[', end + 1)) {
      if (lengths.has(end) && parents.has(key.slice(0, end))) return true;
    }
    return parents.has(key);
  };
}
