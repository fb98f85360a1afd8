// Shows visitors what the middleware did. A real shop would need nothing in this folder.

import { codecs, createLinks } from 'param-encoder';
import { barsOf, withoutLimits } from './bars.mjs';
import { piecesOf } from './pieces.mjs';

/** Gives views `link(url, data)`, and `takeRedirects()` for those that did not fit since the last page. */
export function showCuts(options) {
  const optionsOf = (url) => Object.entries(options.destinations).find(([key]) => url.startsWith(key))?.[1] ?? options;

  return (req, res, next) => {
    const { redirect } = res;
    res.redirect = (...args) => {
      const url = args.at(-1);
      res.locals.asked = { url, options: optionsOf(url), headLimit: options.maxResponseHeaderSize };
      redirect.apply(res, args);
    };
    res.locals.takeRedirects = () => req.session.redirects?.splice(0) ?? [];
    res.locals.link = (url, data) => {
      const [whole, href] = [createLinks(withoutLimits(optionsOf(url))).buildUrl(url, data), res.buildUrl(url, data)];
      return { href, cut: href === whole ? undefined : cutOf([whole, href], optionsOf(url)) };
    };
    next();
  };
}

/** An `onReport`. It hears of a redirect once the head is written, so the session is saved a second time. */
export function rememberRedirect({ source, changes, url, head }, { res, session }) {
  if (source !== 'response' || !url) return;
  const { asked } = res.locals;
  const urls = [asked.url, res.get('Location') ?? asked.url];
  const cut = cutOf(urls, asked.options, { ...head, limit: asked.headLimit });
  const isByPage = changes.some(({ kind }) => kind === 'byPage');
  session.redirects = [...(session.redirects ?? []), { ...cut, isByPage }].slice(-3);
  session.save();
}

/** The URLs before and after are shown unescaped, to be read. */
function cutOf(urls, options, head) {
  const [whole, kept] = urls.map((url) => codecs.form.decode(url));
  return { before: piecesOf(whole, kept), after: piecesOf(kept, kept), bars: barsOf(urls, options, head) };
}
