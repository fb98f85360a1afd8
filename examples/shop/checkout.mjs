import { randomUUID } from 'node:crypto';
import express from 'express';
import { loadProduct } from './products.mjs';
import { requireUser, returnUrlOf } from './sign-in.mjs';

const requireStock = (req, res, next) => next(res.locals.product.stock > 0 ? undefined : 'route');

export function checkout(paymentOrigin) {
  const payUrl = `${paymentOrigin}/pay`;
  // A sign-in replaces the session, so orders are kept outside it. Their ids cannot be guessed.
  const orders = new Map();

  function startPayment(req, res) {
    const { name, cents } = res.locals.product;
    const id = randomUUID();
    const returnTo = returnUrlOf(req);
    const absolute = (url) => String(res.currentUri().resolve(url));
    const urls = { return: absolute(res.urlFor('order', { id })), cancel: absolute(res.buildUrl(returnTo)) };
    // The id, the amount and the URLs are sent unchanged, or `buildUrl` throws. Only the two texts can be cut.
    const payment = { order: id, cents, ...urls, item: name, statement: name };
    orders.set(id, { payment, returnTo });
    res.redirect(res.buildUrl(payUrl, payment));
  }

  async function showOrder(req, res, next) {
    const order = orders.get(req.params.id);
    if (!order) return next();
    // A visitor can edit any URL, so the shop asks the provider how much was paid.
    const isPaid = await fetch(`${paymentOrigin}/payments/${req.params.id}`, { signal: AbortSignal.timeout(3000) })
      .then(async (answer) => answer.ok && (await answer.json()).cents === order.payment.cents)
      .catch(() => false);
    if (isPaid) res.render('order', { ...order, payUrl });
    else res.status(202).render('unconfirmed', order);
  }

  return express
    .Router()
    .get('/checkout/:id', loadProduct, requireStock, requireUser, startPayment)
    .get('/orders/:id', showOrder);
}
