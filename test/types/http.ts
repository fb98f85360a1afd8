import { createServer } from 'node:http';
import { ParamEncoder, type Uri } from 'param-encoder';
import { paramEncoder } from 'param-encoder/http';
import { typeOf } from './same.js';
import { stored } from './stored.js';

const search = new ParamEncoder({ rules: { page: { style: 'INTEGER', maxWidth: 2 } } });
const middleware = paramEncoder({ ...stored, rewriteRedirects: 'known', onReport: (report, req) => [report, req.url] });
// @ts-expect-error -- a misspelt style
paramEncoder({ rules: { q: { style: 'STRING_END' } } });

createServer((req, res) => {
  middleware(req, res);
  typeOf(req.decodeParams(search).page).is<number | undefined>();
  typeOf(res.buildUrl('/', { page: 2 })).is<string>();
  typeOf(res.currentUri()).is<Uri>();
  // @ts-expect-error -- the middleware adds no res.redirect
  res.redirect('/');
});
