// A middleware that was mounted before ours wraps `writeHead` inside ours, so it adds its headers after our hook.

import type { ServerResponse } from 'node:http';
import type { Callback } from '../../core/input/options';
import { isHttp1 } from './runtime';
import { wrapped } from './wrap';

/** Called when headers may have changed, with the header's name if one was set. */
type Listener = (name?: unknown) => void;

/**
 * Calls `onChange` whenever headers may have changed, until the function that it returns is called.
 * A method that is read-only is not watched.
 * @param isWrapped - whether another middleware has wrapped `writeHead`
 */
export function watchHeaders(response: ServerResponse, isWrapped: boolean, onChange: Listener): () => void {
  let isMuted = false;
  const listener: Listener = (name) => {
    // Ignore the headers that the listener sets itself.
    if (isMuted) return;
    isMuted = true;
    onChange(name);
    isMuted = false;
  };
  const { setHeader, appendHeader, removeHeader } = response;
  const stopWatchingStatus = isWrapped && isHttp1(response) ? watchStatus(response, listener) : undefined;
  try {
    response.setHeader = wrapped(response, setHeader, aroundSetting, listener);
    response.removeHeader = wrapped(response, removeHeader, aroundRemoving, listener);
    if (appendHeader as unknown) response.appendHeader = wrapped(response, appendHeader, aroundSetting, listener);
  } catch {
    // One of them is read-only.
  }
  return () => {
    isMuted = true;
    stopWatchingStatus?.();
    if (response.setHeader !== setHeader) response.setHeader = setHeader;
    if (response.removeHeader !== removeHeader) response.removeHeader = removeHeader;
    if (response.appendHeader !== appendHeader) response.appendHeader = appendHeader;
  };
}

/**
 * Under Express, cookie-session bypasses `res.setHeader` and calls Node's prototype. The last chance to see its
 * cookie is when `writeHead` assigns `statusCode`. If the app has its own accessor there, it is called and restored.
 */
function watchStatus(response: ServerResponse, onChange: Listener): () => void {
  const own = Object.getOwnPropertyDescriptor(response, 'statusCode');
  const { get, set } = own ?? inheritedDescriptor(response, 'statusCode') ?? {};
  let { statusCode } = response;
  const redefine = (descriptor: PropertyDescriptor): boolean =>
    Reflect.defineProperty(response, 'statusCode', { configurable: true, enumerable: true, ...descriptor });
  const isWatched = redefine({
    get: get ?? ((): number => statusCode),
    set(status: number) {
      statusCode = status;
      set?.call(response, status);
      onChange();
    },
  });
  return () => {
    if (!isWatched) return;
    if (!get && !set) redefine({ value: statusCode, writable: true });
    else if (own) redefine(own);
    else Reflect.deleteProperty(response, 'statusCode');
  };
}

function inheritedDescriptor(target: object, name: string): PropertyDescriptor | undefined {
  const parent = Object.getPrototypeOf(target) as object | null;
  return parent ? (Object.getOwnPropertyDescriptor(parent, name) ?? inheritedDescriptor(parent, name)) : undefined;
}

function aroundSetting(response: ServerResponse, set: Callback, args: unknown[], listener: Listener): unknown {
  const result = set.apply(response, args);
  listener(args[0]);
  return result;
}

function aroundRemoving(response: ServerResponse, remove: Callback, args: unknown[], listener: Listener): unknown {
  const result = remove.apply(response, args);
  listener();
  return result;
}
