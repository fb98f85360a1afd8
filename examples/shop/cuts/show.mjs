// Shows visitors what the middleware did. A real shop needs nothing in this folder.

import { Uri } from 'param-encoder';
import { describeCut } from './describe.mjs';

/** The values of `data` that exceeded a limit of `rules`, each compared with what `url` has for it. */
export function cutsIn(url, data, { rules }) {
  return Object.entries(data)
    .filter(([name, value]) => value && (rules[name].maxWidth || rules[name].maxItems))
    .map(([name, value]) => ({ name, ...describeCut(rules[name], String(value), Uri.parse(url).getParam(name)) }))
    .filter(({ before, dropped }) => before.excess > 0 && dropped !== '');
}
