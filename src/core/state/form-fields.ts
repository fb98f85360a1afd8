// The hidden fields of a GET form.

import { checkString } from '../input/arguments';
import { elementsIn } from '../params/call/request-query';
import { withoutSubscript } from '../params/names/subscripts';
import type { Policy } from '../params/policy/policy';
import { decodeQueryText, nameOf, rawValueOf, splitQuery } from '../uri/query';
import { outlineOf } from '../uri/split';

/** The `data` that removes the inputs of a form from a link. `tag[]` removes all of `tag`. */
export function withoutInputs({ rules }: Policy, inputs: readonly unknown[]): Map<string, null> {
  const data = new Map<string, null>();
  for (const input of inputs) {
    const name = checkString(input, "The name of a form's input");
    const rule = rules.forName(name);
    const list = withoutSubscript(name);
    if (rule && !rule.isPattern) data.set(rule.name, null);
    else for (const each of list === undefined ? [name] : [name, list]) data.set(each, null);
  }
  return data;
}

/** The decoded pairs of a link. A form would escape the commas of an `'enclosed'` list, so each element gets a field. */
export function fieldsOf({ rules, charset }: Policy, link: string): { name: string; value: string }[] {
  return splitQuery(outlineOf(link).query).flatMap((pair) => {
    const [name, raw] = [nameOf(pair, charset), rawValueOf(pair)];
    const rule = rules.forPair(pair, true);
    if (!rule?.isArray || !rule.syntax.allowsEmpty) return { name, value: decodeQueryText(raw, charset) };
    const elements = elementsIn(rule, raw, charset);
    // An element such as "[draft]" would be read as a list, unless it is put in one.
    return (elements.length > 0 ? elements : ['']).map((text) => ({
      name,
      value: /^\[.*\]$/s.test(text) ? `[${text}]` : text,
    }));
  });
}
