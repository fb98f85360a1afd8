import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import session from 'express-session';
import helmet from 'helmet';
import { paramEncoder } from 'param-encoder/express';
import { rememberRedirect, showCuts } from './cuts/show.mjs';
import { partners } from './partners.mjs';
import { productsMatching, productWithId, TAGS } from './products.mjs';
import { SAVED_SEARCH, savedSearch } from './saved-search.mjs';
import { share } from './share.mjs';
import { requireUser, signIn } from './sign-in.mjs';
import { appWithViews } from './views.mjs';

const limits = createRequire(import.meta.url)('./rules.json');

const ROUTES = { search: '/', ad: '/ad', login: '/login', checkout: '/checkout/:id', share: '/share/:id' };
const PAGE_SIZE = 3;

export function createShop(paymentOrigin) {
  const behindNginx = { maxResponseHeaderSize: 4096, onReport: rememberRedirect };
  const options = {
    ...limits.shop,
    ...behindNginx,
    routes: ROUTES,
    destinations: { '/partner': limits.partner, '/social': limits.social, [paymentOrigin]: limits.payment },
    rewriteRedirects: 'known',
  };

  const app = appWithViews();
  app.use(helmet({ contentSecurityPolicy: { directives: { formAction: ["'self'", paymentOrigin] } } }));
  app.use(partners);
  app.use(session({ secret: randomUUID(), resave: false, saveUninitialized: true, cookie: { sameSite: 'lax' } }));
  app.use(paramEncoder(options));
  app.use(showCuts(options));

  app.get(ROUTES.search, showSearch);
  app.use(signIn);
  app.use('/saved', savedSearch({ ...limits.saved, ...behindNginx }));
  app.use('/share', share(limits.social));

  // These two redirects are written with no thought for limits: the middleware applies those of each destination.
  app.get(ROUTES.ad, (req, res) => res.redirect(`/?${res.currentUri().raw.query ?? ''}`));
  app.get(ROUTES.checkout, requireUser, (req, res, next) => {
    const product = productWithId(req.params.id);
    if (!product) return next();
    const query = new URLSearchParams({ item: product.name, cents: product.cents, return: res.mountUri() });
    res.redirect(`${paymentOrigin}/pay?${query}`);
  });

  return app;
}

function showSearch(req, res) {
  const { q = '', tag: tags = [], page: asked = 1 } = req.decodeParams();
  const found = productsMatching(q, tags);
  const pageCount = Math.ceil(found.length / PAGE_SIZE);
  const page = Math.max(1, Math.min(asked, pageCount));
  res.render('search', {
    q,
    tags,
    allTags: TAGS,
    products: found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
    page,
    pageCount,
    here: res.currentUri(),
    savedSearch: SAVED_SEARCH,
    user: req.session.user,
  });
}
