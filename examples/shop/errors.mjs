export function showNotFound(req, res) {
  const message = 'This page does not exist, or the product is not on sale.';
  res.status(404).render('error', { title: 'Not found', message });
}

export function showBadLink(res, message, repairedUrl) {
  res.status(400).render('error', { title: 'This link does not work', message, repairedUrl });
}

/** The message of an error is written for developers, so visitors do not see it. */
export function showClientError(error, req, res, next) {
  if (!(error.status >= 400 && error.status < 500)) return next(error);
  const message = 'The link or form is damaged, or too long.';
  res.status(error.status).render('error', { title: 'The shop cannot read this request', message });
}
