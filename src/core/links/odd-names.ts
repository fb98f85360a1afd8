// Names in the options that are accepted, but most likely do something else than their author meant.

import { quotedName } from '../strings';
import { splitUri } from '../uri/split';
import type { Destination } from './destination';

type OddName = [name: string, message: string];

const MISLEADING_ZONES: Readonly<Record<string, string>> = {
  BST: 'is Bangladesh. For Britain, write "Europe/London".',
  EST: 'has no summer time. For the east of the USA, write "America/New_York".',
};

export function* oddNamesIn({ key, policy, own }: Destination): Iterable<OddName> {
  for (const rule of policy.rules.sorted) {
    const { name } = rule;
    const subject = `The key ${quotedName(name)} of "rules"`;
    if (name.includes('*')) yield [name, `${subject} matches only a name with a "*" in it. Move it to "patternRules".`];
    if (name !== name.trim()) yield [name, `${subject} has a blank at one end. Write ${quotedName(name.trim())}.`];
    if (rule.isArray && rule.syntax.addsSubscript && name.endsWith('[]')) {
      yield [name, `${subject} gets more brackets from its "arrayFormat". Write ${quotedName(name.slice(0, -2))}.`];
    }
  }

  const carried = (own.carryParams?.names ?? []).map((name) => ['carryParams', name] as const);
  for (const [option, name] of [...policy.namesInOptions, ...carried]) {
    const subject = `${quotedName(name)} in "${option}"`;
    const zone = option === 'timeZone' && MISLEADING_ZONES[name.trim().toUpperCase()];
    if (zone) yield [name, `${subject} ${zone}`];
    if (name.includes(',')) yield [name, `${subject} is one name with a comma. Write each name as its own element.`];
  }

  if (key !== undefined && /\*|\/:/.test(splitUri(key.trim()).path)) {
    const advice = 'Write the plain path that its URLs start with.';
    yield [
      key,
      `The key ${quotedName(key)} of "destinations" is no pattern: "*" and ":" stand for themselves. ${advice}`,
    ];
  }
}

export function* oddRoutesIn(routes: readonly [name: string, pattern: unknown][]): Iterable<OddName> {
  for (const [name, pattern] of routes) {
    const [, variable] = /\/\{([\w-]+)\}(?:\/|$)/.exec(String(pattern)) ?? [];
    if (variable === undefined) continue;
    yield [
      name,
      `In the route ${quotedName(name)}, "{${variable}}" is optional text. For a parameter, write ":${variable.replaceAll('-', '_')}".`,
    ];
  }
}
