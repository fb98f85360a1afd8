// A search that leaves out what its owner has seen. Part of that list would show the wrong products, so all of it must
// survive the sign-in.

import express from 'express';
import { paramEncoder } from 'param-encoder/express';
import { productsMatching } from './products.mjs';
import { requireUser, signIn } from './sign-in.mjs';

/** The one product that is still on sale comes last, where a cut would lose it. */
const SEEN = [...Array.from({ length: 499 }, (_, index) => 100_000 + index), 2];

export const SAVED_SEARCH = `/saved?q=tent&seen=${SEEN}`;

export function savedSearch(options) {
  return express
    .Router()
    .use(paramEncoder(options), signIn)
    .get('/', requireUser, (req, res) => {
      const { q = '', seen = [] } = req.decodeParams();
      res.render('saved', { q, seen, products: productsMatching(q, []).filter(({ id }) => !seen.includes(id)) });
    });
}
