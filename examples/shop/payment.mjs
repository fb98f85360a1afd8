// Stands in for a payment provider. It does not use param-encoder, and refuses a value that exceeds its limits.

import { formatPrice } from './products.mjs';
import { appWithViews } from './views.mjs';

export function createPayment() {
  const paidCents = new Map();
  return appWithViews()
    .all('/pay', checkQuery)
    .get('/pay', (req, res) => res.render('pay', { query: req.query, amount: formatPrice(req.query.cents, 'en') }))
    .post('/pay', (req, res) => {
      paidCents.set(req.query.order, Number(req.query.cents));
      res.redirect(303, req.query.return);
    })
    .get('/payments/:order', (req, res) => res.json({ cents: paidCents.get(req.params.order) ?? 0 }));
}

function checkQuery(req, res, next) {
  const { order, cents, currency, return: back, cancel, item, statement } = req.query;
  const isValid =
    [order, cents, back, cancel, item, statement].every((value) => typeof value === 'string') &&
    /^\d+$/.test(cents) &&
    currency === 'EUR' &&
    [back, cancel].every((url) => /^https?:\/\//.test(url)) &&
    [...item].length <= 127 &&
    Buffer.byteLength(statement) <= 22;
  if (isValid) next();
  else res.sendStatus(400);
}
