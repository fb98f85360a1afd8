// A middleware that was mounted before ours wraps `writeHead` inside ours, so its headers come after we have looked.

import type { ServerResponse } from 'node:http';
import type { Callback } from '../../core/input/options';
import { isHttp1 } from './head';
import { wrapped } from './wrap';

/** Hears that headers may have changed, and which one if it was set. */
type Listener = (name?: unknown) => void;

/**
 * Calls `onChange` whenever headers may have changed, until the function that it returns is called.
 * @param isWrapped - whether another middleware has wrapped `writeHead`
 */
export function watchHeaders(response: ServerResponse, isWrapped: boolean, onChange: Listener): () => void {
  let isListening = false;
  const listener: Listener = (name) => {
    // What the listener sets itself is no news.
    if (isListening) return;
    isListening = true;
    onChange(name);
    isListening = false;
  };
  const { setHeader, appendHeader, removeHeader } = response;
  response.setHeader = wrapped(response, setHeader, aroundSetting, listener);
  response.removeHeader = wrapped(response, removeHeader, aroundRemoving, listener);
  if (appendHeader as unknown) response.appendHeader = wrapped(response, appendHeader, aroundSetting, listener);
  const stopWatchingStatus = isWrapped && isHttp1(response) ? watchStatus(response, listener) : undefined;
  return () => {
    isListening = true;
    stopWatchingStatus?.();
    response.setHeader = setHeader;
    response.removeHeader = removeHeader;
    if (appendHeader as unknown) response.appendHeader = appendHeader;
  };
}

/**
 * Under Express, cookie-session goes past `res.setHeader` to Node's prototype. The last sign before the head is sealed
 * is then that `writeHead` stores the status.
 */
function watchStatus(response: ServerResponse, onChange: Listener): () => void {
  let { statusCode } = response;
  const redefine = (descriptor: PropertyDescriptor): void =>
    void Object.defineProperty(response, 'statusCode', { configurable: true, enumerable: true, ...descriptor });
  redefine({
    get: () => statusCode,
    set(status: number) {
      statusCode = status;
      onChange();
    },
  });
  return () => redefine({ value: statusCode, writable: true });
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
