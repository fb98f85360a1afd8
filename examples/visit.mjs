// A small HTTP client that can act as a browser, for demo.mjs.

import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';

/** The headers of a browser that loads a page. `fetch` does not let a caller set them. */
export const CLICK = { 'Sec-Fetch-Mode': 'navigate', 'Sec-Fetch-Dest': 'document', 'Sec-Fetch-Site': 'same-origin' };

/** Sends one GET, and follows no redirect. `next` is where its redirect or its page would lead. */
export async function visit(url, headers = {}) {
  const [response] = await once(get(url, { headers, agent: false }), 'response');
  const body = await text(response);
  const refresh = /content="0;url=([^"]*)"/.exec(body)?.[1].replaceAll('&amp;', '&');
  return { status: response.statusCode, headers: response.headers, body, next: response.headers.location ?? refresh };
}

/** Abbreviates each long run of one character to its start and its length. */
export const abridged = (text) =>
  text.replace(/(.)\1{20,}/g, (run, character) => `${character.repeat(5)}… (${run.length} characters)`);
