import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import express from 'express';
import { productWithId } from './products.mjs';

// A real shop would bundle when it is built.
const [script] = buildSync({
  entryPoints: [fileURLToPath(new URL('browser/share-box.mjs', import.meta.url))],
  bundle: true,
  minify: true,
  write: false,
}).outputFiles;

/** A page whose script gets `limits`, the same that the server has for the link. */
export function share(limits) {
  return express
    .Router()
    .get('/box.js', (req, res) => res.type('js').send(script.text))
    .get('/:id', (req, res, next) => {
      const product = productWithId(req.params.id);
      if (!product) return next();
      const text = `Look what I found: ${product.name}. Who is coming along? 🏕️`;
      const url = res.currentUri().resolve(res.urlFor('checkout', product));
      res.render('share', { text, limits, href: res.buildUrl('/social/post', { text, url }) });
    });
}
