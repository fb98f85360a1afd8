import { createRequire } from 'node:module';
import express from 'express';
import { paramEncoder } from 'param-encoder/express';

const app = express();

app.use(paramEncoder(createRequire(import.meta.url)('./rules.json')));

app.get('/query', (req, res) => res.type('text').send(res.encodeParams(req.query)));
app.get('/link', (req, res) =>
  res.type('text').send(res.buildUrl('https://partner.example/?ref=a%2fb#top', req.query)),
);
app.get('/old-search', (req, res) => res.redirect(req.url.replace('/old-search', '/search')));

app.use((error, req, res, next) => {
  if (error.code !== 'INVALID_VALUE') return next(error);
  res.status(error.status).type('text').send(error.message);
});

const server = app.listen(process.env.PORT ?? 3000, '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`Express listens on http://127.0.0.1:${server.address().port}`);
});
