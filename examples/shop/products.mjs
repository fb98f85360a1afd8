const PRODUCTS = [
  ['Four-season expedition tent with snow skirt', 64_900, 2, ['camping', 'winter', 'hiking']],
  ['Ultralight tent for two', 32_900, 5, ['camping', 'light', 'hiking']],
  ['Family tent with porch', 41_900, 0, ['camping']],
  ['초경량 백패킹 텐트 (tent) ⛺', 28_900, 3, ['camping', 'light']],
  ['Waterproof hiking boots', 15_900, 8, ['hiking', 'winter']],
  ['Stove & fuel set', 5900, 0, ['camping', 'light', 'winter']],
  ['Head torch', 2900, 20, ['hiking', 'light']],
  ['Down sleeping bag', 37_900, 4, ['camping', 'winter', 'light', 'hiking']],
  ['Insulated flask', 3400, 12, ['camping', 'hiking', 'winter']],
  ['Down jacket', 21_900, 6, ['hiking', 'light', 'winter']],
  ['Merino gloves', 3900, 9, ['hiking', 'light', 'winter']],
].map(([name, cents, stock, tags], index) => ({ id: index + 1, name, cents, stock, tags }));

const SORT_ORDERS = {
  featured: (a, b) => a.id - b.id,
  price: (a, b) => a.cents - b.cents,
  name: (a, b) => a.name.localeCompare(b.name, 'en'),
};

export const TAGS = [...new Set(PRODUCTS.flatMap(({ tags }) => tags))].sort();

export function loadProduct(req, res, next) {
  res.locals.product = PRODUCTS.find(({ id }) => String(id) === req.params.id);
  next(res.locals.product ? undefined : 'route');
}

export const formatPrice = (cents, lang) => (cents / 100).toLocaleString(lang, { style: 'currency', currency: 'EUR' });

/** The products whose name has any word of `q`, and that have all of the tags in `tag`. */
export function findProducts({ q, tag: tags = [], inStock = false, sort = 'featured' }) {
  const words = q.toLowerCase().trim().split(/\s+/);
  return PRODUCTS.filter(({ name }) => words.some((word) => name.toLowerCase().includes(word)))
    .filter((product) => tags.every((tag) => product.tags.includes(tag)))
    .filter(({ stock }) => !inStock || stock > 0)
    .sort(SORT_ORDERS[sort]);
}
