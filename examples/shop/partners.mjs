// Stand-ins for a review site and a social network. They do not use param-encoder, and show the query they receive.
// They share the origin of the shop, so their rules need `carryParams: []`. A link to another host carries nothing.

import express from 'express';

const showQuery = (title) => (req, res) => res.render('partner', { title, query: req.query });

export const partners = express
  .Router()
  .get('/partner/reviews/:id', showQuery('Review site'))
  .get('/social/post', showQuery('Social network'));
