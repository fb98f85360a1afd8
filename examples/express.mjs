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
    },
    maxLength: 2000,
    rewriteRedirects: true,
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
