// What the manual's examples assume to exist: an API to call, and a rules file to read.

import express from 'express';
import { listen } from '../support/http';

export const jsonBlocksIn = (markdown) => Array.from(markdown.matchAll(/^```json\n(.*?)^```/gms), ([, json]) => json);

/** A `fetch` for `https://api.example`, which gives an item for each id, and refuses a URL of more than 2,000 characters. */
export async function fetchFromApi() {
  const api = express()
    .use(express.urlencoded())
    .all('/items', (req, res) => {
      if (`https://api.example${req.url}`.length > 2000) return res.sendStatus(414);
      res.json((req.body ?? req.query).ids.split(',').map((id) => ({ id })));
    });
  const origin = await listen(api);
  return (url, init) => fetch(origin + url.slice('https://api.example'.length), init);
}

/** A `node:fs` in which the page's JSON block is `rules.json`, saved with a byte-order mark. */
export function filesOf(markdown) {
  const files = { 'rules.json': Buffer.from(`\uFEFF${jsonBlocksIn(markdown)[0]}`) };
  return { readFileSync: (name) => files[name] };
}
