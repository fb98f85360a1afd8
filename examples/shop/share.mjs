import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import express from 'express';
import { productWithId } from './products.mjs';
import config from './rules.json' with { type: 'json' };
import { returnUrlOf } from './sign-in.mjs';

// A real shop would bundle when it is built.
const [script] = buildSync({
  entryPoints: [fileURLToPath(new URL('browser/share-box.mjs', import.meta.url))],
  bundle: true,
  minify: true,
  write: false,
}).outputFiles;

export const share = express
  .Router()
  .get('/share/box.js', (req, res) => res.type('js').send(script.text))
  .get('/share/:id', (req, res, next) => {
    const product = productWithId(req.params.id);
    if (!product) return next();
    const text = `Look what I found: ${product.name}. I am planning a long weekend in the mountains as soon as the snow melts. Who is coming along? 🏕️`;
    // Other people open this link, so it must not carry this visitor's language and campaign.
    const url = res.currentUri().resolve(res.buildUrl('/', { q: product.name }, { carry: false }));
    const href = res.buildUrl('/social/post', { text, url });
    res.render('share', { text, limits: config.social, href, returnTo: returnUrlOf(req) });
  });
