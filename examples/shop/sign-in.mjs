import express from 'express';
import { isLocalUrl } from 'param-encoder';

/** Written with no thought for limits: the middleware applies them. */
export function requireUser(req, res, next) {
  if (req.session.user) return next();
  res.redirect(`${req.baseUrl}/login?returnTo=${encodeURIComponent(req.originalUrl)}`);
}

/** `returnTo` has the rule of the mount that these routes run under. */
export const signIn = express
  .Router()
  .get('/login', (req, res) => {
    const { returnTo } = req.decodeParams();
    res.render('login', { returnTo, action: res.buildUrl(`${req.baseUrl}/login`, { returnTo }) });
  })
  .post('/login', express.urlencoded(), (req, res) => {
    const { returnTo } = req.decodeParams();
    req.session.user = String(req.body?.name || 'guest');
    res.redirect(303, isLocalUrl(returnTo) ? returnTo : '/');
  })
  .post('/logout', (req, res) => {
    delete req.session.user;
    res.redirect(303, '/');
  });
