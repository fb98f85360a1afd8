// What the listeners hear of a response.

import type { Report, Sizes } from '../../core/links/types';
import { distinctChanges, isSameChange } from '../../core/params/call';
import type { Change } from '../../core/params/types';
import { detached } from '../../core/strings';
import { nameOf, rawValueOf, splitQuery } from '../../core/uri/query';
import { outlineOf } from '../../core/uri/split';
import type { Head } from './head';
import type { Redirect } from './redirect';
import type { Visit } from './visit';

const MOST_PARTS = 3;
/** A visitor may have chosen the name. */
const LONGEST_NAME = 64;

/** @param redirects - all that the response has had, even if they are no longer in its head */
export function reportResponse(visit: Visit, head: Head, redirects: readonly Redirect[]): void {
  const { maxHeadSize, onReport, home } = visit.mount;
  const changes: Change[] = [];
  for (const { isTold, outcome } of redirects) if (isTold) changes.push(...outcome.changes);
  for (const redirect of redirects) changes.push(...tellOnce(visit, redirect, changes));

  const main =
    head.redirects.find(({ outcome }) => outcome.changes.length > 0) ?? head.redirects[0] ?? redirects.at(-1);
  const after = maxHeadSize === Infinity ? undefined : head.size((redirect) => redirect.size);
  if (after !== undefined && after > maxHeadSize && !changes.some(({ kind }) => kind === 'tooLong')) {
    changes.push({ kind: 'tooLong' });
    visit.tellSafely(changes.slice(-1), main?.destination ?? home);
  }
  if (!onReport || changes.length === 0) return;

  const report: Report = {
    source: 'response',
    changes: distinctChanges(changes),
    ...(main?.destination?.key !== undefined && { destination: main.destination.key }),
    ...(main && { url: urlSizes(main) }),
    ...(after !== undefined && { head: headSizes(head, after) }),
  };
  visit.deliverSafely(onReport, report);
}

/** Tells `onChange` what a redirect lost, but for what it has been `told` of another, and gives that. */
export function tellOnce(visit: Visit, redirect: Redirect, told: readonly Change[]): readonly Change[] {
  const { destination, outcome, isTold } = redirect;
  redirect.isTold = true;
  if (isTold || !destination || outcome.changes.length === 0) return [];
  const news = outcome.changes.filter((change) => !told.some((each) => isSameChange(each, change)));
  visit.tellSafely(news, destination);
  return news;
}

function urlSizes(redirect: Redirect): Sizes {
  const { original, destination } = redirect;
  const parts = splitQuery(outlineOf(original).query)
    .filter((pair) => pair !== '')
    .map((pair): Part => [nameOf(pair, destination?.policy.charset), redirect.sizeOf(rawValueOf(pair))]);
  return { before: redirect.sizeOf(original), after: redirect.size, longest: longestOf(parts) };
}

function headSizes(head: Head, after: number): Sizes {
  const parts: Part[] = [];
  const before = head.size(
    (redirect) => redirect.sizeOf(redirect.original),
    (name, size) => parts.push([name, size]),
  );
  return { before, after, longest: longestOf(parts) };
}

type Part = readonly [name: string, length: number];

function longestOf(parts: readonly Part[]): Sizes['longest'] {
  const sums = new Map<string, number>();
  for (const [name, length] of parts) sums.set(name, (sums.get(name) ?? 0) + length);
  return [...sums]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_PARTS)
    .map(([name, length]) => ({ name: detached(name.slice(0, LONGEST_NAME), name).toWellFormed(), length }));
}
