import express from 'express';
import { type Change, ParamEncoder, type Uri } from 'param-encoder';
import { paramEncoder } from 'param-encoder/express';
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
paramEncoder({ rules: { q: { style: 'STRING', maxWidth: 5 } } });
// @ts-expect-error -- the predicate cannot wait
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
