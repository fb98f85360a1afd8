// Shows visitors what the middleware did. A real shop needs nothing in this folder.

import { Uri } from 'param-encoder';
import { describeCut } from './describe.mjs';

/** The values of `data` that exceeded a limit of `rules`, each compared with what `url` has for it. */
function cutsIn(url, data, { rules }) {
  return Object.entries(data)
    .filter(([name, value]) => value && (rules[name].maxWidth || rules[name].maxItems))
    .map(([name, value]) => ({ name, ...describeCut(rules[name], String(value), Uri.parse(url).getParam(name)) }))
    .filter(({ before, dropped }) => before.excess > 0 && dropped !== '');
}

export function showCuts(req, res, next) {
  // A report has sizes but no URL, so the page that a redirect led to is recognized by its length.
  const isByPage = req.session.pageRedirectLength === req.originalUrl.length;
  delete req.session.pageRedirectLength;
  Object.assign(res.locals, { cutsIn, isByPage, askedUri: res.currentUri() });
  next();
}

/** An `onReport` callback. It can run after express-session has saved the session, so it saves it again. */
export function rememberPageRedirect({ changes, url }, { session }) {
  if (!session || !changes.some(({ kind }) => kind === 'byPage')) return;
  session.pageRedirectLength = url.after;
  session.save();
}
