// Shows visitors what the middleware did. A real shop would need none of this file.

import { codecs, createLinks } from 'param-encoder';

export const HEAD_LIMIT = 4096;

/** The status line, the headers that Node adds, and those that `res.redirect` adds. */
const REST_OF_HEAD = 200;
const LONGEST_SHOWN = 70;

/** Gives views `link(url, data)`, and `takeRedirects()` for those that were cut since the last page. */
export function showCuts(options) {
  const destinations = Object.entries(options.destinations).map(([key, given]) => [key, withoutLimits(given)]);
  const uncut = createLinks({ ...withoutLimits(options), destinations: Object.fromEntries(destinations) });

  return (req, res, next) => {
    const { redirect } = res;
    res.redirect = (...args) => {
      res.locals.askedUrl = args.at(-1);
      redirect.apply(res, args);
    };
    res.locals.takeRedirects = () => req.session.redirects?.splice(0) ?? [];
    res.locals.link = (url, data) => {
      const [before, href] = [uncut.buildUrl(url, data), res.buildUrl(url, data)];
      const rest = Object.entries(res.getHeaders()).reduce(
        (sum, header) => sum + header.join(': ').length + 2,
        REST_OF_HEAD,
      );
      const head = { before: rest + before.length, after: rest + href.length, isEstimate: true };
      return { href, cut: href === before ? undefined : cutOf(before, href, head) };
    };
    next();
  };
}

/** An `onReport`. It hears of a redirect once the head is written, so the session is saved a second time. */
export function rememberRedirect({ source, url, head }, { res, session }) {
  if (source !== 'response' || !url) return;
  const cut = cutOf(res.locals.askedUrl, res.get('Location'), head);
  session.redirects = [...(session.redirects ?? []), cut].slice(-3);
  session.save();
}

function withoutLimits({ rules, escapeBrackets }) {
  const bare = ({ style, elemStyle, arrayFormat }) => ({ style, elemStyle, arrayFormat });
  return { rules: Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, bare(rule)])), escapeBrackets };
}

/** Both URLs are unescaped, to be read. */
function cutOf(before, after, head) {
  const [whole, kept] = [before, after].map((url) => codecs.form.decode(url));
  return { pieces: piecesOf(whole, kept), after: kept, head: { ...head, limit: HEAD_LIMIT } };
}

/** `whole` as `{ text, isDropped }`, by finding in it each run of `kept` between delimiters. */
function piecesOf(whole, kept) {
  const pieces = [];
  let end = 0;
  const dropUpTo = (start) => {
    // One delimiter is still there, between the two runs.
    const [, mark, text, delimiter] = /^(\?(?=.+&$))?(.*?)(\]?[?&#,]?)$/s.exec(whole.slice(end, start));
    pieces.push(
      { text: mark ?? '' },
      { text: mark ? text + delimiter : text, isDropped: true },
      { text: mark ? '' : delimiter },
    );
  };
  for (const run of kept.split(/[?&#,\]…]/)) {
    const start = whole.indexOf(run, end);
    if (run === '' || start === -1) continue;
    dropUpTo(start);
    pieces.push({ text: run });
    end = start + run.length;
  }
  dropUpTo(whole.length);
  return pieces
    .filter(({ text }) => text !== '')
    .map(({ text, isDropped }) => ({ text: isDropped ? abridged(text) : text, isDropped }));
}

function abridged(text) {
  const characters = [...text];
  if (characters.length <= LONGEST_SHOWN) return text;
  return `${characters.slice(0, LONGEST_SHOWN / 2).join('')}[${characters.length - LONGEST_SHOWN / 2} more]`;
}
