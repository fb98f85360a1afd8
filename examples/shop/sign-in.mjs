import express from 'express';
import { isLocalUrl } from 'param-encoder';

export function requireUser(req, res, next) {
  if (req.session.user) return next();
  res.redirect(res.buildUrl('/login', { returnTo: req.originalUrl }));
}

/** Anyone can put `returnTo` in a link, so it is used only if it is a page of the shop. */
export const returnUrlOf = (req) => (isLocalUrl(req.query.returnTo) ? req.query.returnTo : '/');

export const signIn = express
  .Router()
  .get('/login', (req, res) => res.render('login', { returnTo: returnUrlOf(req) }))
  .post('/login', express.urlencoded(), (req, res, next) => {
    req.session.regenerate((error) => {
      if (error) return next(error);
      req.session.user = String(req.body?.name || 'guest');
      res.redirect(303, res.buildUrl(returnUrlOf(req)));
    });
  })
  .post('/logout', (req, res) => {
    req.session.destroy(() => res.redirect(303, res.buildUrl(returnUrlOf(req))));
  });
