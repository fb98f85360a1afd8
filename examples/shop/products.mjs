const PRODUCTS = [
  ['Four-season expedition tent with snow skirt', 64_900, ['camping', 'winter', 'expedition']],
  ['Ultralight tent for two', 32_900, ['camping', 'light']],
  ['Family tent with porch', 41_900, ['camping']],
  ['초경량 백패킹 텐트 (tent) ⛺', 28_900, ['camping', 'light']],
  ['Waterproof hiking boots', 15_900, ['hiking']],
  ['Stove & fuel set', 5900, ['camping', 'cooking']],
  ['Head torch', 2900, ['hiking', 'night']],
].map(([name, cents, tags], index) => ({ id: index + 1, name, cents, tags }));

export const productWithId = (id) => PRODUCTS.find((product) => String(product.id) === id);

export const TAGS = [...new Set(PRODUCTS.flatMap(({ tags }) => tags))].sort();

/** Those that have any word of the query, and every tag. */
export function productsMatching(query, wanted) {
  const words = query.toLowerCase().trim().split(/\s+/);
  return PRODUCTS.filter(
    ({ name, tags }) =>
      words.some((word) => name.toLowerCase().includes(word)) && wanted.every((tag) => tags.includes(tag)),
  );
}
