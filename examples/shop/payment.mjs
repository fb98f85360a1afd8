// Stands in for a payment provider: it knows nothing of param-encoder, and refuses what is past its limits.

import { appWithViews } from './views.mjs';

export function createPayment() {
  return appWithViews().get('/pay', (req, res) => {
    const { item, cents, return: back } = req.query;
    const isValid = typeof item === 'string' && /^\d+$/.test(cents) && /^https?:\/\//.test(back);
    if (!isValid) return res.sendStatus(400);
    if (Buffer.byteLength(item) > 24 || req.url.length > 255) return res.sendStatus(414);
    res.render('pay', { item, cents, back });
  });
}
