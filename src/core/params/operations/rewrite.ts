import type { Call } from '../call/call';
import { NO_UPDATES } from '../data/updates';
import { type Additions, editUrl } from '../pipeline/edit-url';

/** Never throws for what the URL holds: what cannot be made to fit is kept and reported. */
export function rewriteUrl(given: Call, url: string, additions: Additions | undefined): string {
  const call = (given.whenUnfit === 'keep' ? given : given.with({ whenUnfit: 'keep' })).forUrl(url);
  const result = editUrl(call, url, { updates: NO_UPDATES, additions, sorts: false });
  if (call.lengthOf(result) > call.maxLength) call.addChange('tooLong');
  return result;
}
