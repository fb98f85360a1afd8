import { visit } from './browser';
import { describeChange } from './watched';

/**
 * Sends one request to an app with these options, whose handler answers with this status and these headers.
 * Returns the response and the sorted changes. It throws if `onError` was called.
 */
export async function redirectOn(
  { paramEncoder, app, start, handler },
  options,
  { status = 302, headers },
  { path = '/a', ...request } = {},
  ...before
) {
  const [changes, errors] = [[], []];
  const middleware = paramEncoder({
    onChange: (change) => changes.push(describeChange(change)),
    onError: (error) => errors.push(error),
    ...options,
  });
  const answering = handler(({ raw }) => void raw.writeHead(status, headers).end());
  const response = await visit(await start(app(...before, middleware, answering)), path, request);
  if (errors.length > 0) throw errors[0];
  return { ...response, changes: changes.sort() };
}
