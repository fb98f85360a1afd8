import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import express from 'express';
import session from 'express-session';
import helmet from 'helmet';
import { isLocalUrl } from 'param-encoder';
import { paramEncoder } from 'param-encoder/express';
import { HEAD_LIMIT, rememberRedirect, showCuts } from './cuts.mjs';
import { productsMatching, productWithId, TAGS } from './products.mjs';
import { appWithViews } from './views.mjs';

const limits = createRequire(import.meta.url)('./rules.json');

const ROUTES = { search: '/', ad: '/ad', login: '/login', checkout: '/checkout/:id' };
const PAGE_SIZE = 3;

export function createShop(paymentOrigin) {
  const links = {
    ...limits.shop,
    routes: ROUTES,
    destinations: { 'https://partner.example': limits.partner, [paymentOrigin]: limits.payment },
  };

  const app = appWithViews();
  app.use(helmet({ contentSecurityPolicy: { directives: { formAction: ["'self'", paymentOrigin] } } }));
  app.use(session({ secret: randomUUID(), resave: false, saveUninitialized: true, cookie: { sameSite: 'lax' } }));
  app.use(
    paramEncoder({
      ...links,
      rewriteRedirects: 'known',
      maxResponseHeaderSize: HEAD_LIMIT,
      onReport: rememberRedirect,
    }),
  );
  app.use(showCuts(links));

  app.get(ROUTES.search, (req, res) => {
    const { q = '', tag: tags = [], page: asked = 1 } = req.decodeParams();
    const found = productsMatching(q, tags);
    const pageCount = Math.ceil(found.length / PAGE_SIZE);
    const page = Math.max(1, Math.min(asked, pageCount));
    const products = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    res.render('search', {
      q,
      tags,
      allTags: TAGS,
      products,
      page,
      pageCount,
      here: res.currentUri(),
      user: req.session.user,
    });
  });

  // Passes on whatever the ad network added, as such routes do.
  app.get(ROUTES.ad, (req, res) => res.redirect(`/?${res.currentUri().raw.query ?? ''}`));

  app.get(ROUTES.login, (req, res) => res.render('login', { returnTo: req.decodeParams().returnTo }));

  app.post(ROUTES.login, express.urlencoded(), (req, res) => {
    const { returnTo } = req.decodeParams();
    req.session.user = String(req.body?.name || 'guest');
    res.redirect(303, isLocalUrl(returnTo) ? returnTo : res.urlFor('search'));
  });

  // These two redirects are written with no thought for limits: the middleware applies those of each destination.
  app.get(ROUTES.checkout, (req, res, next) => {
    const product = productWithId(req.params.id);
    if (!product) return next();
    if (!req.session.user) return res.redirect(`${ROUTES.login}?returnTo=${encodeURIComponent(req.originalUrl)}`);
    const query = new URLSearchParams({ item: product.name, cents: product.cents, return: res.mountUri() });
    res.redirect(`${paymentOrigin}/pay?${query}`);
  });

  return app;
}
