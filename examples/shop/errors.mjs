export function showNotFound(req, res) {
  const message = 'This page does not exist, or the product is not on sale.';
  res.status(404).render('error', { title: 'Not found', message });
}

/** `req.decodeParams()` throws an error with status 400 for a value that is invalid and must not be dropped. */
export function showClientError(error, req, res, next) {
  if (!(error.status >= 400 && error.status < 500)) return next(error);
  res.status(error.status).render('error', { title: 'The shop cannot read this request', message: error.message });
}
