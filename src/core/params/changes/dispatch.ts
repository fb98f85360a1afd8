// The one place that decides whether changes are recorded, and hands them to the callbacks.

import type { Callback } from '../../input/options';
import type { Change } from '../types';
import { ChangeList } from './change-list';
import { logChange } from './debug-log';

/** The callbacks of an encoder, or those beside it: a call's own, or those of `createLinks` or the middleware. */
export interface Listeners {
  readonly onChange: Callback | undefined;
  readonly onReport?: Callback | undefined;
}

/** The rules that made a change. */
export interface ChangeOrigin {
  /** Their key in `destinations`, if they have one. */
  readonly key: string | undefined;
  readonly policy: Listeners;
}

/** Calls one of the user's callbacks. */
export type Invoke = (callback: Callback, value: unknown) => unknown;

export const NO_LISTENERS: Listeners = { onChange: undefined };

export function hasListener(policy: Listeners, listeners: Listeners): boolean {
  return policy.onChange !== undefined || listeners.onChange !== undefined || listeners.onReport !== undefined;
}

/** Whether a callback or the `DEBUG` log wants to know of changes. */
export function isObserved(policy: Listeners, listeners: Listeners): boolean {
  return logChange !== undefined || hasListener(policy, listeners);
}

/** The list to record a call's changes in, or `undefined` if nothing would read it. */
export function newChangeList(policy: Listeners, listeners: Listeners): ChangeList | undefined {
  return isObserved(policy, listeners) ? new ChangeList() : undefined;
}

/** Logs each change, and calls each `onChange` with it. */
export function dispatchChanges(
  changes: readonly Change[],
  { key, policy }: ChangeOrigin,
  { onChange }: Listeners,
  invoke: Invoke = invokeDirectly,
): void {
  for (const change of changes) {
    logChange?.(change, key);
    if (policy.onChange) invoke(policy.onChange, change);
    if (onChange) invoke(onChange, change);
  }
}

export function invokeDirectly(callback: Callback, value: unknown): unknown {
  return callback(value);
}
