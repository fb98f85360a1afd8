import express from 'express';
import { type Change, isLocalUrl, ParamEncoder, type Uri } from 'param-encoder';
import { paramEncoder } from 'param-encoder/express';
import { stored } from './stored.js';
import { typeOf } from './same.js';

const app = express();
app.use(
  paramEncoder({
    rules: { q: { style: 'STRING_RIGHT', maxWidth: 5 } },
    rewriteRedirects: (url, req) => url.startsWith(req.baseUrl),
    transformUrl: (url, req) => req.baseUrl + url,
    onChange(change, req) {
      typeOf(change).is<Change>();
      typeOf(req.originalUrl).is<string>();
    },
  }),
);
express.Router().use(paramEncoder({ encoder: new ParamEncoder({ rules: { a: { style: 'INTEGER', maxWidth: 1 } } }) }));
// @ts-expect-error -- a misspelt style
paramEncoder({ rules: { q: { style: 'STRING_END', maxWidth: 5 } } });
// @ts-expect-error -- the predicate cannot be async
paramEncoder({ rewriteRedirects: async () => true });

app.get('/', (req, res) => {
  typeOf(res.encodeParams(req.query)).is<string>();
  typeOf(res.buildUrl(res.currentUri(), { page: 2 })).is<string>();
  typeOf(res.urlFor('user', { id: 7 })).is<string>();
  typeOf(res.mountUri()).is<Uri>();
  res.send(res.locals.buildUrl('/') satisfies string);
  typeOf(req.decodeParams().q).is<string | number | bigint | (string | number | bigint)[] | undefined>();
  // @ts-expect-error -- data is an object
  res.encodeParams('q=a');
});

// Options that have lost their literal types are checked at start-up.
const rules = { q: { style: 'STRING_RIGHT', maxWidth: 5 }, tag: { elemStyle: 'STRING_RIGHT', arrayFormat: 'repeat' } };
const guard = { rewriteRedirects: 'known', maxResponseHeaderSize: 4096 };
paramEncoder({ rules, maxLength: 2000, rewriteRedirects: true });
paramEncoder({ ...guard, reportOnly: true, onReport: (report, req) => [report.head?.longest[0]?.name, req.path] });
paramEncoder({ ...stored, destinations: { '/a': stored, '/b': { rules }, '/c': new ParamEncoder({ rules }) } });
paramEncoder(stored);
paramEncoder({ rules, rewriteRedirects: (url, req) => url === req.path });
paramEncoder({ rewriteRedirects: 'known', maxLength: process.env.MAX_LENGTH });
paramEncoder({ rewriteRedirects: isLocalUrl });
// @ts-expect-error -- a misspelt word
paramEncoder({ rewriteRedirects: 'knwon', onReport: () => {} });
// @ts-expect-error -- a misspelt key
paramEncoder({ rules: { q: { style: 'URL', maxwidth: 5 } } });
// @ts-expect-error -- a misspelt word, beside a callback and a number
paramEncoder({ rewriteRedirects: (url) => url === '', maxLength: 9, destinations: { '/a': { giveWay: 'even' } } });

// @ts-expect-error -- a misspelt word, after a number and an unset option
paramEncoder({ maxLength: 9, unit: undefined, rules: { q: { maxWidth: 5, style: 'STRING_RIGTH' } } });
// @ts-expect-error -- a misspelt width
paramEncoder({ maxLength: 9, rules: { q: { style: 'URL', maxWidth: 'Infinty' } } });

// The app's own locals.
interface Authenticated extends express.Response {
  locals: { user: string };
}
const mock: Partial<express.Response> = { locals: {} };
app.locals = { title: 'Shop' };
app.use((req, res: express.Response<string, { user: string }>) => res.send(res.locals.urlFor('home')));
app.use((req, res) => {
  res.locals = { user: (res as Authenticated).locals.user, mock };
});

const search = new ParamEncoder({ rules: { page: { style: 'INTEGER', min: 1, max: 99 } } });
app.get('/next', (req, res) => {
  const { page = 1 } = req.decodeParams(search);
  typeOf(page + 1).is<number>();
  // @ts-expect-error -- a field with no rule
  void req.decodeParams(search).pgae;

  const { to } = req.query;
  res.redirect(isLocalUrl(to) ? to : '/');
  const { returnTo } = req.decodeParams();
  res.redirect(isLocalUrl(returnTo) ? returnTo : '/');
  req.decodeParams = () => ({ page: 1 });
});

app.use(paramEncoder({ redirectByPage: true, onChange: ({ kind }) => kind === 'byPage' || kind === 'unfit' }));
// @ts-expect-error -- the option is a boolean
paramEncoder({ redirectByPage: 'known' });
