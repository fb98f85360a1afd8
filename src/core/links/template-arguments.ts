import { storedValueAt } from '../input/record';

/**
 * Handlebars passes a helper one more argument than the template has: an object whose `hash` holds the named ones.
 * So `{{buildUrl "/a" page=2}}` calls `buildUrl('/a', { hash: { page: 2 }, … })`, and the hash stands for `data`.
 */
export function argumentOf(given: unknown): unknown {
  return isHandlebarsOptions(given) ? given.hash : given;
}

/** It must have a function, which JSON cannot hold, so that a request's body cannot pass for it. */
export function isHandlebarsOptions(value: unknown): value is { hash: object } {
  if (!isObject(value) || !('hash' in value) || !isObject(storedValueAt(value, 'hash'))) return false;
  if (typeof storedValueAt(value, 'lookupProperty') === 'function') return true;
  // Only a registered helper gets `lookupProperty`. Any other is a function in the view's context.
  const data = storedValueAt(value, 'data');
  return storedValueAt(value, 'loc') !== undefined && isObject(data) && hasFunction(storedValueAt(data, 'root'), 2);
}

function hasFunction(value: unknown, levels: number): boolean {
  if (levels === 0 || !isObject(value)) return typeof value === 'function';
  return Object.keys(value).some((key) => hasFunction(storedValueAt(value, key), levels - 1));
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}
