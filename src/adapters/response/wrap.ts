import type { Callback } from '../../core/input/options';

/** Runs in place of a method. */
type Around<Target, State> = (target: Target, method: Callback, args: unknown[], state: State) => unknown;

/**
 * Returns a wrapper to assign in place of a `method` of `target`. V8 allocates a closure that is written directly in
 * such an assignment in the old generation, where it keeps the whole request alive until a full collection.
 */
export function wrapped<Target, Method, State>(
  target: Target,
  method: Method,
  around: Around<Target, State>,
  state: State,
): Method {
  return ((...args: unknown[]) => around(target, method as Callback, args, state)) as Method;
}
