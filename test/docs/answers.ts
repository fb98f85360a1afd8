import { expect } from 'chai';
import { NAVIGATION, visit } from '../support/browser';

/** Sends a request that a comment in the manual shows, and compares the response with the comment's answer. */
export async function expectAnswer(origin, { path, answer, isClick }) {
  const { status, headers, body, refresh } = await visit(origin, path, { headers: isClick ? NAVIGATION : {} });
  const text = refresh === undefined ? body : `a page that goes on to ${refresh}`;
  expect(`${status} ${headers.location ?? text}`).to.equal(answer);
}
