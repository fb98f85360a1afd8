// Shows visitors what the middleware did. A real shop needs nothing in this folder.

import { Uri } from 'param-encoder';
import { describeCut } from './describe.mjs';

/** Gives the views `cutsIn(url, data)`, `typedSearch`, and the `redirect` that led to this page, if it was changed. */
export function showCuts(options) {
  /** The values of `data` that exceeded a limit, each compared with what `url` has for it. */
  function cutsIn(url, data) {
    const { rules } = Object.entries(options.destinations).find(([key]) => url.startsWith(key))?.[1] ?? options;
    const uri = Uri.parse(url);
    return Object.entries(rules)
      .filter(([name, rule]) => name in data && (rule.maxWidth || rule.maxItems))
      .map(([name, rule]) => ({ name, ...describeCut(rule, String(data[name]), uri.getParam(name)) }))
      .filter(({ before, dropped }) => before.excess > 0 && dropped !== '');
  }

  return (req, res, next) => {
    const last = req.session.lastRedirect;
    delete req.session.lastRedirect;
    res.locals.redirect = last?.url === req.originalUrl ? last : undefined;
    res.locals.cutsIn = cutsIn;
    res.locals.typedSearch = res.currentUri().getParam('q') ?? '';

    // A report holds no values, so `rememberRedirect` needs the URL that the route asked for.
    const { redirect } = res;
    res.redirect = (...args) => {
      res.locals.askedUrl = args.at(-1);
      redirect.apply(res, args);
    };
    next();
  };
}

/** An `onReport` callback. It can run after express-session has saved the session, so it saves it again. */
export function rememberRedirect({ source, changes }, { res, session }) {
  if (source !== 'response' || !session) return;
  const { askedUrl, cutsIn } = res.locals;
  const url = res.get('Location') ?? res.buildUrl(askedUrl);
  const asked = Uri.parse(askedUrl);
  const data = Object.fromEntries(asked.paramNames.map((name) => [name, asked.getParam(name)]));
  session.lastRedirect = { url, cuts: cutsIn(url, data), isByPage: changes.some(({ kind }) => kind === 'byPage') };
  session.save();
}
