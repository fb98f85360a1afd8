// Measures the response headers: as the app gave them, with shortened URLs, or as those of a page.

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

/** A redirect that is sent as an HTML page. */
export interface ChosenPage extends Page {
  readonly location: FittedUrl;
  /** The redirect's headers that the page does not have. */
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

/** @param unsent - the page that would have been sent without `reportOnly` */
export function sizeToSend(head: Head, urls: readonly FittedUrl[], sizeOfHeader: SizeOfHeader, unsent?: Page): number {
  const headers = headersOf(head, urls, sizeOfHeader);
  if (!unsent) return head.sizeWith(headers);
  const added = unsent.headers.map(([name, { length }]) => ({ name, length }));
  return head.sizeWith([...keptBy(unsent, headers), ...added], 'OK');
}

/** The headers as they would have been without this middleware. */
export function measureOriginal(head: Head, urls: readonly FittedUrl[], page: ChosenPage | undefined): MeasuredHead {
  const now = headersOf(head, urls, AS_GIVEN);
  const headers = page ? [...keptBy(page, now), ...page.dropped] : now;
  return { size: head.sizeWith(headers, page?.statusMessage), headers };
}

function keptBy(page: Page, headers: readonly Part[]): Part[] {
  return headers.filter(({ name }) => !page.drops(name));
}
