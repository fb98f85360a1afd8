import { expectError } from './errors';

/** The keys that an options object may have, as the error for an unknown one lists them. */
export const keysTakenBy = (run) =>
  expectError(() => run({ '???????': 1 }), 'INVALID_OPTION')
    .message.split('Expected one of ')[1]
    .split(', ');
