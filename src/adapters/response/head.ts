import type { OutgoingHttpHeader, ServerResponse } from 'node:http';
import { addToGroup } from '../../core/groups';
import type { Callback } from '../../core/input/options';
import type { Part } from '../../core/redirects/report';
import { isHttp1, isValidHeader, defaultStatusMessageOf } from './runtime';

// Node adds these headers only as it sends the others, so each is counted at its largest size.
const DATE = 'Date: Mon, 01 Jan 2001 00:00:00 GMT\r\n'.length;
const CONNECTION = 'Connection: keep-alive\r\nKeep-Alive: timeout=9999999, max=9999999\r\n'.length;
/** A `Content-Length` of up to ten digits is no longer than this. */
const FRAMING = 'Transfer-Encoding: chunked\r\n'.length;

/** Returns the replacement for one value of a header. */
export type HeaderMap = (value: unknown, name: string, position: number) => unknown;

/** The status line and headers of a response, during one call of `writeHead(status, message?, headers?)`. */
export class Head {
  status: number;
  readonly response: ServerResponse;
  /** The response's `writeHead` before the hook wrapped it. */
  private readonly innerWriteHead: Callback;
  private args: unknown[];
  /** Which argument holds the headers. */
  private position: number;
  /** The headers in that argument, by lower-case name. They override the response's own, until they are set on it. */
  private passed: Map<string, unknown[]> | undefined = undefined;

  /** The `args` array is edited in place, but the app's headers object is copied first. */
  constructor(response: ServerResponse, innerWriteHead: Callback, args: unknown[]) {
    this.status = Number(args[0]);
    this.response = response;
    this.innerWriteHead = innerWriteHead;
    this.args = args;
    this.position = args[2] === undefined || args[2] === null ? 1 : 2;
    if (typeof args[this.position] === 'object') this.mapPassed((_, value) => value);
  }

  /** Whether a middleware that was mounted earlier has wrapped `writeHead`, and so may still add headers. */
  get mayGetMoreHeaders(): boolean {
    return this.innerWriteHead !== (Object.getPrototypeOf(this.response) as ServerResponse).writeHead;
  }

  get hasPassed(): boolean {
    return this.passed !== undefined;
  }

  isPassed(name: string): boolean {
    return this.passed?.has(name) ?? false;
  }

  /** `writeHead` moves the headers that were passed to it onto the response, where they are read from then on. */
  markAsSet(name: unknown): void {
    this.passed?.delete(String(name).toLowerCase());
  }

  has(name: string): boolean {
    return this.isPassed(name) || this.response.hasHeader(name);
  }

  valuesOf(name: string): unknown[] {
    return (this.passed?.get(name) ?? [this.response.getHeader(name) ?? []]).flat();
  }

  /** Whether Node is going to throw for these headers. It has already checked those that are set on the response. */
  isInvalid(): boolean {
    const { response, passed = [] } = this;
    // A trailer needs chunks, which HTTP/1.0 does not have.
    if (this.has('trailer') && response.useChunkedEncodingByDefault === false) return true;
    return [...passed].some(([name, values]) => values.some((value) => !isValidHeader(name, value)));
  }

  /** Changes the status to 200 and removes the headers that `isDropped` picks. Returns a function that undoes both. */
  resetToOk(isDropped: (name: string) => boolean): () => void {
    const { response, status } = this;
    const message = isHttp1(response) ? response.statusMessage : '';
    const kept = this.passedExcept(isDropped);
    const dropped = takeHeaders(response, isDropped);
    if (isHttp1(response)) response.statusMessage = 'OK';
    this.status = 200;
    this.position = 1;
    this.args = [200, kept];
    this.mapPassed((_, value) => value);
    return () => {
      takeHeaders(response, isDropped);
      for (const [name, value] of dropped) response.setHeader(name, value);
      response.statusCode = status;
      if (isHttp1(response)) response.statusMessage = message;
    };
  }

  /** Replaces each value of a header by what `map` returns. The header is set again only if a value changes. */
  edit(name: string, nameAsWritten: string, map: HeaderMap): void {
    let position = 0;
    const mapAll = (value: unknown): unknown => {
      if (!Array.isArray(value)) return map(value, name, position++);
      const mapped = value.map(mapAll);
      return mapped.some((each, index) => each !== value[index]) ? mapped : value;
    };
    if (this.isPassed(name)) return this.mapPassed((each, value) => (each === name ? mapAll(value) : value));
    const value = this.response.getHeader(name);
    const mapped = value === undefined ? value : mapAll(value);
    if (mapped !== value) this.response.setHeader(nameAsWritten, mapped as string | string[]);
  }

  /** The bytes of each value of each header, unless `knownSize` returns them. */
  measureHeaders(knownSize: (name: string, position: number) => number | undefined): Part[] {
    const { response, passed } = this;
    const headers: Part[] = [];
    const add = (name: string, value: unknown, position: number): unknown =>
      headers.push({ name, length: knownSize(name, position) ?? sizeOfValue(name, String(value)) });
    const addAll = (name: string, value: unknown): unknown =>
      Array.isArray(value) ? value.forEach((each, position) => add(name, each, position)) : add(name, value, 0);
    // Bun gives the name once for each cookie.
    for (const name of new Set(response.getHeaderNames())) {
      // HTTP/2's ":status" stands for the status line.
      if (name !== ':status' && !passed?.has(name)) addAll(name, response.getHeader(name));
    }
    if (passed) for (const [name, values] of passed) addAll(name, values.flat());
    return headers;
  }

  /** The size in bytes under HTTP/1.1. It is never too low, and for ASCII headers at most 75 too high. */
  sizeWith(headers: readonly Part[], statusMessage = this.statusMessage()): number {
    let size = 'HTTP/1.1 302 \r\n\r\n'.length + Buffer.byteLength(statusMessage);
    let date = this.response.sendDate ? DATE : 0;
    let connection = CONNECTION;
    let framing = FRAMING;
    for (const { name, length } of headers) {
      size += name.length + ': \r\n'.length + length;
      if (name === 'date') date = 0;
      else if (name === 'connection') connection = 0;
      else if (name === 'content-length' || name === 'transfer-encoding') framing = 0;
    }
    return size + date + connection + framing;
  }

  /** Calls the inner `writeHead`. After that the headers cannot change. */
  write(): unknown {
    return this.innerWriteHead.apply(this.response, this.args);
  }

  /** Node sends the headers in the encoding of the body's first chunk, so an empty Buffer is written first. */
  sendAsBytes(): void {
    this.response.write(Buffer.alloc(0));
  }

  statusMessage(): string {
    const { response, args } = this;
    if (typeof args[1] === 'string') return args[1];
    return (isHttp1(response) && response.statusMessage) || defaultStatusMessageOf(this.status);
  }

  /**
   * The headers that were passed, as an object. Once a header is set on the response, as a page's are, Node keeps only
   * the last of `set-cookie` and `Set-Cookie`. So the values that it would have sent are gathered under one key.
   */
  private passedExcept(isDropped: (name: string) => boolean): Record<string, unknown> {
    if (!this.hasPassed) return {};
    const keepsOnlyLast = !Array.isArray(this.args[this.position]) && this.response.getHeaderNames().length > 0;
    const kept = new Map<string, [key: string, value: unknown]>();
    this.mapPassed((name, value, key) => {
      const earlier = keepsOnlyLast ? undefined : kept.get(name);
      if (!isDropped(name)) kept.set(name, [key, earlier ? [earlier[1], value].flat() : value]);
      return value;
    });
    return Object.fromEntries(kept.values());
  }

  /** The headers may be an object, a flat array or pairs. */
  private mapPassed(map: (name: string, value: unknown, nameAsWritten: string) => unknown): void {
    const headers = this.args[this.position];
    const passed = new Map<string, unknown[]>();
    let isChanged = false;
    const mapValue = (nameAsWritten: unknown, value: unknown): unknown => {
      const name = String(nameAsWritten).toLowerCase();
      const mapped = map(name, value, String(nameAsWritten));
      addToGroup(passed, name, mapped);
      isChanged ||= mapped !== value;
      return mapped;
    };
    const mapPair = (pair: unknown): unknown => (Array.isArray(pair) ? [pair[0], mapValue(pair[0], pair[1])] : pair);

    let copy: unknown;
    if (!Array.isArray(headers)) {
      copy = Object.fromEntries(Object.entries(headers ?? {}).map(mapPair) as [string, unknown][]);
    } else if (Array.isArray(headers[0])) copy = headers.map(mapPair);
    else copy = headers.map((item: unknown, index) => (index % 2 === 1 ? mapValue(headers[index - 1], item) : item));
    if (isChanged) this.args[this.position] = copy;
    this.passed = passed;
  }
}

/** Removes the headers that `isTaken` picks, and returns them. */
function takeHeaders(response: ServerResponse, isTaken: (name: string) => boolean): Map<string, OutgoingHttpHeader> {
  const names = response.getHeaderNames().filter(isTaken);
  const taken = new Map(names.map((name) => [name, response.getHeader(name)!]));
  for (const name of names) response.removeHeader(name);
  return taken;
}

function sizeOfValue(name: string, value: string): number {
  // Node decodes the bytes of this one header as UTF-8, so each non-ASCII byte may be sent as U+FFFD.
  return Buffer.byteLength(name === 'content-disposition' ? value.replace(/[\x80-\xff]/g, '\ufffd') : value);
}
