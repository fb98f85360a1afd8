// What the callbacks are told about a response. A listener that throws must not break it.

import type { Callback } from '../input/options';
import type { Destination } from '../links/destination';
import type { Report, Sizes } from '../links/types';
import { ChangeList } from '../params/changes/change-list';
import { dispatchChanges } from '../params/changes/dispatch';
import type { Change } from '../params/types';
import { shortName } from '../strings';
import { nameOf, rawValueOf, splitQuery } from '../uri/query';
import { outlineOf } from '../uri/split';
import { type FittedUrl, sizeOf } from './fit';
import { type Redirect, sizeIn } from './redirect';
import type { AnsweredRequest } from './request';

const MOST_PARTS = 3;

/** A header or a parameter, and the bytes of its value. */
export interface Part {
  readonly name: string;
  readonly length: number;
}

export interface MeasuredHead {
  readonly size: number;
  readonly headers: readonly Part[];
}

/** What became of a response. */
export interface Outcome {
  /** Every redirect that it has had, as last fitted. */
  readonly urls: readonly FittedUrl[];
  /** The redirects that `onChange` has been called for already. */
  readonly notified: readonly FittedUrl[];
  /** The one whose sizes are reported. */
  readonly main: FittedUrl | undefined;
  readonly isByPage: boolean;
  /** Under `maxResponseHeaderSize`. The original headers are measured only for a report. */
  readonly head: { readonly after: number; before(): MeasuredHead } | undefined;
}

export function reportResponse({ urls, notified, main, isByPage, head }: Outcome, request: AnsweredRequest): void {
  const { onReport, home } = request.site;
  const changes = new ChangeList();
  for (const { kind, field } of notified.flatMap((url) => url.changes)) changes.add(kind, field);
  const add = (candidates: readonly Change[], destination: Destination | undefined): void => {
    const known = changes.all.length;
    for (const { kind, field } of candidates) changes.add(kind, field);
    notify(changes.all.slice(known), destination ?? home, request);
  };
  for (const url of urls) add(url.changes, url.destination);
  if (isByPage) add([{ kind: 'byPage' }], main?.destination);
  if (head && head.after > request.options.maxHeadSize) add([{ kind: 'tooLong' }], main?.destination);
  if (!onReport || changes.all.length === 0) return;

  const report: Report = {
    source: 'response',
    changes: changes.all,
    ...(main?.destination?.key !== undefined && { destination: main.destination.key }),
    ...(main && { url: urlSizes(main) }),
    ...(head && { head: headSizes(head) }),
  };
  invokeSafely(onReport, report, request);
}

/** Calls `onChange` with each change. */
export function notify(changes: readonly Change[], destination: Destination, request: AnsweredRequest): void {
  dispatchChanges(changes, destination, request.site, (listener, change) => invokeSafely(listener, change, request));
}

function invokeSafely(listener: Callback, value: unknown, request: AnsweredRequest): void {
  try {
    request.invoke(listener, value);
  } catch (error) {
    request.fail(error);
  }
}

function urlSizes(fitted: FittedUrl): Sizes {
  const { redirect, destination } = fitted;
  const { query } = destination?.policy.placeOfQuery(redirect.original) ?? outlineOf(redirect.original);
  const parts = paramsIn(query, redirect, destination);
  return { before: sizeIn(redirect, redirect.original), after: sizeOf(fitted), longest: longestOf(parts) };
}

/** One at a time: there may be two million. */
function* paramsIn(
  query: string | undefined,
  redirect: Redirect,
  destination: Destination | undefined,
): Iterable<Part> {
  for (const pair of splitQuery(query)) {
    if (pair !== '') {
      yield { name: nameOf(pair, destination?.policy.charset), length: sizeIn(redirect, rawValueOf(pair)) };
    }
  }
}

function headSizes(head: NonNullable<Outcome['head']>): Sizes {
  const { size, headers } = head.before();
  return { before: size, after: head.after, longest: longestOf(headers) };
}

function longestOf(parts: Iterable<Part>): Sizes['longest'] {
  const sums = new Map<string, number>();
  for (const { name, length } of parts) sums.set(name, (sums.get(name) ?? 0) + length);
  return [...sums]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_PARTS)
    .map(([name, length]) => ({ name: shortName(name), length }));
}
