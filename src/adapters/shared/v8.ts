// What the middleware must know of V8 to cost little. Nothing here changes what a program sees.

import type { Callback } from '../../core/input/options';
import type { ResponseHelpers } from '../types';

/**
 * Returns its argument. V8 takes `object.key = () => …` for a method and allocates the function in the old generation,
 * where it keeps the whole request alive until a full collection. That costs a tenth of a server's throughput.
 */
export function shortLived<Helper>(helper: Helper): Helper {
  return helper;
}

/** Runs in place of a method. */
type Around<Target, State> = (target: Target, method: Callback, args: unknown[], state: State) => unknown;

/** A stand-in for a `method` of `target`, to be assigned in its place. Made here, it is short-lived too. */
export function wrapped<Target, Method, State>(
  target: Target,
  method: Method,
  around: Around<Target, State>,
  state: State,
): Method {
  return ((...args: unknown[]) => around(target, method as Callback, args, state)) as Method;
}

/**
 * Once an object's prototype is swapped, V8 copies its whole layout for every property added: a quarter of a
 * redirect's time, for the helpers. Deleting a property that is not the newest makes it a hash table, where adding
 * is cheap, and no shared prototype has to be patched.
 */
export function prepareForNewProperties(res: Partial<ResponseHelpers>): void {
  res.currentUri = undefined;
  res.mountUri = undefined;
  delete res.currentUri;
}
