import express from 'express';
import { Uri } from 'param-encoder';
import { findProducts, TAGS } from './products.mjs';
import { requireUser } from './sign-in.mjs';

const PAGE_SIZE = 3;

/** The product list and a saved search. The list takes its choices and limits from `rules`. */
export function search(rules) {
  return express
    .Router()
    .get('/', (req, res) => {
      const { q, tag: tags = [], inStock, sort, page: askedPage } = req.decodeParams();
      const found = findProducts({ q, tags, inStock, sort });
      const pageCount = Math.ceil(found.length / PAGE_SIZE);
      const page = Math.max(1, Math.min(askedPage, pageCount));
      res.render('search', {
        q,
        tags,
        inStock,
        sort,
        page,
        pageCount,
        rules,
        products: found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
        // An unknown tag from the URL is listed too, so that the visitor can switch it off.
        allTags: new Set([...TAGS, ...tags]),
        // A GET form discards the query of its action, so tags and carried parameters need hidden fields.
        hiddenFields: new URLSearchParams(Uri.parse(res.buildUrl('/', { tag: tags })).raw.query),
        here: req.originalUrl,
      });
    })
    .get('/saved', requireUser, (req, res) => {
      // Part of `seen` would show the wrong products, so its rule throws instead of dropping an id.
      const { q, seen = [] } = req.decodeParams();
      res.render('saved', { q, seen, products: findProducts({ q }).filter(({ id }) => !seen.includes(id)) });
    });
}
