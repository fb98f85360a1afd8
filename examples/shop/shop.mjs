import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import express from 'express';
import session from 'express-session';
import { isLocalUrl } from 'param-encoder';
import { paramEncoder } from 'param-encoder/express';
import { productsMatching, productWithId } from './products.mjs';
import { appWithViews } from './views.mjs';

const limits = createRequire(import.meta.url)('./rules.json');

const ROUTES = { search: '/', login: '/login', checkout: '/checkout/:id' };
const PAGE_SIZE = 3;

export function createShop(paymentOrigin) {
  const app = appWithViews();
  app.use(session({ secret: randomUUID(), resave: false, saveUninitialized: false, cookie: { sameSite: 'lax' } }));
  app.use(
    paramEncoder({
      ...limits.shop,
      routes: ROUTES,
      destinations: { 'https://partner.example': limits.partner, [paymentOrigin]: limits.payment },
      rewriteRedirects: true,
      // Kept in the session, so that what a redirect lost shows on the next page.
      onChange: (change, req) => (req.session.changes ??= []).push(change),
    }),
  );
  app.use((req, res, next) => {
    res.locals.session = req.session;
    next();
  });

  app.get(ROUTES.search, (req, res) => {
    const { q = '', page: asked = 1 } = req.decodeParams();
    const found = productsMatching(q);
    const pageCount = Math.ceil(found.length / PAGE_SIZE);
    const page = Math.max(1, Math.min(asked, pageCount));
    const products = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    res.render('search', { q, products, page, pageCount, here: res.currentUri() });
  });

  app.get(ROUTES.login, (req, res) => res.render('login', { returnTo: req.decodeParams().returnTo }));

  app.post(ROUTES.login, express.urlencoded(), (req, res) => {
    const { returnTo } = req.decodeParams();
    req.session.user = String(req.body?.name || 'guest');
    res.redirect(303, isLocalUrl(returnTo) ? returnTo : res.urlFor('search'));
  });

  app.get(ROUTES.checkout, (req, res, next) => {
    const product = productWithId(req.params.id);
    if (!product) return next();
    if (!req.session.user) return res.redirect(res.urlFor('login', {}, { returnTo: req.originalUrl }));
    // Written with no thought for limits: the middleware applies the payment server's to the redirect.
    const query = new URLSearchParams({ item: product.name, cents: product.cents, return: res.mountUri() });
    res.redirect(`${paymentOrigin}/pay?${query}`);
  });

  return app;
}
