// Stand-ins for a review site and a social network. They know nothing of param-encoder, and show what reached them.

import express from 'express';

const showQuery = (title) => (req, res) => res.render('partner', { title, query: req.query });

export const partners = express
  .Router()
  .get('/partner/reviews/:id', showQuery('Review site'))
  .get('/social/post', showQuery('Social network'));
