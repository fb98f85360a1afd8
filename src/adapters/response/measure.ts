// The size of a head that has URLs in it, or that a page has taken the place of.

import type { FittedUrl } from '../../core/redirects/fit';
import type { Page } from '../../core/redirects/page';
import { headerSizeWith } from '../../core/redirects/redirect';
import type { MeasuredHead, Part } from '../../core/redirects/report';
import type { Head } from './head';

/** The bytes to count for the header that holds a URL. */
export type SizeOfHeader = (url: FittedUrl) => number;

export const AS_GIVEN: SizeOfHeader = ({ redirect }) => headerSizeWith(redirect, redirect.original);
export const AS_FITTED: SizeOfHeader = ({ redirect, url }) => headerSizeWith(redirect, url);
export const WITHOUT_URL: SizeOfHeader = ({ redirect }) => headerSizeWith(redirect, '');

/** A redirect that goes by page. */
export interface ByPage extends Page {
  readonly location: FittedUrl;
  /** What the redirect's head had, and the page's has not. */
  readonly dropped: readonly Part[];
  readonly statusMessage: string;
}

export function urlAt(urls: readonly FittedUrl[], name: string, position: number): FittedUrl | undefined {
  for (const url of urls) if (url.redirect.name === name && url.redirect.position === position) return url;
  return undefined;
}

export function headersOf(head: Head, urls: readonly FittedUrl[], sizeOfHeader: SizeOfHeader): Part[] {
  return head.measureHeaders((name, position) => {
    const url = urlAt(urls, name, position);
    return url && sizeOfHeader(url);
  });
}

/** @param unsent - the page that `reportOnly` has kept out of the head */
export function sizeToSend(head: Head, urls: readonly FittedUrl[], sizeOfHeader: SizeOfHeader, unsent?: Page): number {
  const headers = headersOf(head, urls, sizeOfHeader);
  if (!unsent) return head.sizeWith(headers);
  const added = unsent.headers.map(([name, { length }]) => ({ name, length }));
  return head.sizeWith([...keptBy(unsent, headers), ...added], 'OK');
}

/** The head as it would have been without this middleware. */
export function measureOriginal(head: Head, urls: readonly FittedUrl[], page: ByPage | undefined): MeasuredHead {
  const now = headersOf(head, urls, AS_GIVEN);
  const headers = page ? [...keptBy(page, now), ...page.dropped] : now;
  return { size: head.sizeWith(headers, page?.statusMessage), headers };
}

function keptBy(page: Page, headers: readonly Part[]): Part[] {
  return headers.filter(({ name }) => !page.drops(name));
}
