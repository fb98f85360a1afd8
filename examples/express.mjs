import express from 'express';
import { paramEncoder } from 'param-encoder/express';

const app = express();

app.use(
  paramEncoder({
    rules: {
      q: { style: 'STRING_RIGHT', maxWidth: 5 },
      card: { style: 'STRING_LEFT', maxWidth: 4 },
      page: { style: 'INTEGER', maxWidth: 2 },
      tags: { maxArrayWidth: 10, elemStyle: 'STRING_RIGHT', maxElemWidth: 3 },
      title: { style: 'STRING_RIGHT', maxWidth: 9, ellipsis: '...' },
      size: { elemStyle: 'INTEGER', arrayFormat: 'repeat', maxItems: 2, max: 50 },
      next: { style: 'URL', maxWidth: 12 },
    },
    // What no rule names is kept whole, unless the head of a redirect would be too large for nginx.
    patternRules: { '*': { style: 'STRING_RIGHT', overflow: 'omit', priority: -1 } },
    maxResponseHeaderSize: 4096,
    rewriteRedirects: 'known',
  }),
);

app.get('/query', (req, res) => res.type('text').send(res.encodeParams(req.query)));
app.get('/link', (req, res) =>
  res.type('text').send(res.buildUrl('https://partner.example/?ref=a%2fb#top', req.query)),
);
app.get('/old-search', (req, res) => res.redirect(req.url.replace('/old-search', '/search')));

const server = app.listen(process.env.PORT ?? 3000, '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`Express listens on http://127.0.0.1:${server.address().port}`);
});
