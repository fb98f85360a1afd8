// Each list page has its own encoder, with which it reads its query and links to itself.

import express from 'express';
import { ParamEncoder } from 'param-encoder';
import { showBadLink } from './errors.mjs';
import { findProducts, TAGS } from './products.mjs';
import config from './rules.json' with { type: 'json' };
import { requireUser } from './sign-in.mjs';

const PAGE_SIZE = 3;
const catalogue = new ParamEncoder(config.catalogue);
const savedSearch = new ParamEncoder(config.savedSearch);

function showCatalogue(req, res) {
  const list = req.queryState(catalogue, { resetOnChange: ['page'] });
  // Without one of its filters, the list would show products that the visitor did not ask for.
  if (list.invalid.tag) return showBadLink(res, 'This link has more tags than the shop can search for.', list.url());
  if (list.invalid.inStock) return showBadLink(res, 'This link has a damaged “In stock” filter.', list.url());
  // An unknown tag from the URL is listed too, so that the visitor can switch it off.
  const allTags = new Set([...TAGS, ...list.values.tag]);
  const results = pageOf(findProducts(list.values), list.values.page);
  res.render('catalogue', { list, allTags, askedUri: res.currentUri(), ...results });
}

function showSavedSearch(req, res) {
  const list = req.queryState(savedSearch);
  if (list.invalid.seen) return showBadLink(res, 'This link has a damaged list of products you have seen.', list.url());
  const { q, seen, page } = list.values;
  const unseen = findProducts({ q }).filter(({ id }) => !seen.includes(id));
  res.render('saved', { list, ...pageOf(unseen, page) });
}

function pageOf(products, askedPage) {
  const pageCount = Math.ceil(products.length / PAGE_SIZE);
  const page = Math.max(1, Math.min(askedPage, pageCount));
  return { page, pageCount, products: products.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE) };
}

export const lists = express.Router().get('/', showCatalogue).get('/saved', requireUser, showSavedSearch);
