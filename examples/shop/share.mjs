import { buildSync } from 'esbuild';
import express from 'express';
import { loadProduct } from './products.mjs';
import { returnUrlOf } from './sign-in.mjs';

// A real shop would bundle when it is built.
const [script] = buildSync({
  entryPoints: [`${import.meta.dirname}/browser/share-box.mjs`],
  bundle: true,
  minify: true,
  write: false,
}).outputFiles;

function showForm(req, res) {
  const text = `Look what I found: ${res.locals.product.name}. I am planning a long weekend in the mountains as soon as the snow melts. Who is coming along? 🏕️`;
  res.render('share', { text, returnTo: returnUrlOf(req) });
}

function post(req, res) {
  // A form sends a line break as two characters, and the preview counts one.
  const text = String(req.body?.text ?? '').replaceAll('\r\n', '\n');
  // Other people open this link, so it must not carry this visitor's language and campaign.
  const url = res.currentUri().resolve(res.buildUrl('/', { q: res.locals.product.name }, { carry: false }));
  res.redirect(303, res.buildUrl('/social/post', { text, url }));
}

export const share = express
  .Router()
  .get('/share/box.js', (req, res) => res.type('js').send(script.text))
  .get('/share/:id', loadProduct, showForm)
  .post('/share/:id', loadProduct, express.urlencoded(), post);
