import { randomUUID } from 'node:crypto';
import express from 'express';
import { productWithId } from './products.mjs';
import { requireUser, returnUrlOf } from './sign-in.mjs';

export function checkout(paymentOrigin) {
  const payUrl = `${paymentOrigin}/pay`;
  // A sign-in replaces the session, so orders are kept outside it. Their ids cannot be guessed.
  const orders = new Map();

  function startPayment(req, res) {
    const { name, cents } = res.locals.product;
    const id = randomUUID();
    const orderUrl = res.currentUri().resolve(res.urlFor('order', { id }));
    // `order`, `cents` and `return` are sent unchanged, or `buildUrl` throws. Only the two texts can be cut.
    const payment = { order: id, cents, return: String(orderUrl), item: name, statement: name };
    orders.set(id, { payment, returnTo: returnUrlOf(req) });
    res.redirect(res.buildUrl(payUrl, payment));
  }

  async function showOrder(req, res, next) {
    const order = orders.get(req.params.id);
    if (!order) return next();
    // A visitor can edit any URL, so the shop asks the provider how much was paid.
    const paid = await (await fetch(`${paymentOrigin}/payments/${req.params.id}`)).json();
    if (paid.cents !== order.payment.cents) return res.redirect(res.buildUrl(order.returnTo));
    res.render('order', { ...order, payUrl });
  }

  return express
    .Router()
    .get('/checkout/:id', findProductInStock, requireUser, startPayment)
    .get('/orders/:id', showOrder);
}

function findProductInStock(req, res, next) {
  res.locals.product = productWithId(req.params.id);
  next(res.locals.product?.stock > 0 ? undefined : 'route');
}
