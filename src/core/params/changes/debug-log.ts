import { loadDebugLog } from '../../platform/node';
import { quotedName } from '../../strings';
import type { Change, ChangeKind } from '../types';

const EXPLANATIONS: Readonly<Record<ChangeKind, string>> = {
  truncated: 'text or elements were cut to fit the rule',
  clamped: 'the number was changed to the nearest one that fits',
  omitted: 'the value did not fit the rule, and was left out',
  shortened: 'the field was cut or removed because the URL was too long',
  invalid: 'the value is not valid for the rule, and was left out',
  ignored: 'the key has no rule, and was left out',
  replaced: 'a character that the charset cannot carry was replaced',
  unfit: 'the value breaks its rule, and was sent as it came',
  signed: 'the URL is signed, so it was not changed',
  signatureBroken: 'a signed URL was changed, so its signature no longer matches',
  tooLong: 'the URL or the response headers are still over their limit',
  byPage: 'the redirect was sent as an HTML page, because its headers were too large',
};

const log = loadDebugLog();

/** Prints a change under `DEBUG=param-encoder`, and is `undefined` otherwise. A line never holds a value or a URL. */
export const logChange =
  log &&
  (({ kind, field }: Change, destination: string | undefined): void => {
    const what = field === undefined ? kind : `${kind} ${quotedName(field)}`;
    const where = destination === undefined ? '' : ` for the destination ${quotedName(destination)}`;
    log(`${what}${where}: ${EXPLANATIONS[kind]}`);
  });
