import { splitQuery } from '../../uri/query';
import type { Call } from '../call/call';

/** Throws unless the query has a value for each `required` rule. */
export function checkRequired(call: Call, query: string | undefined): void {
  const { rules } = call.policy;
  const found = rules.valuesIn(splitQuery(query), call.plusIsSpace);
  for (const rule of rules.required) {
    const values = found.find((each) => each.rule === rule)?.values;
    if (!values || rule.isBlank(call, values)) throw rule.missing();
  }
}
