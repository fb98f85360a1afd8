import options from './options.json';

export const stored = options;
