// The pages of an app in strict TypeScript, with no cast and no link helper of its own. Both frameworks serve them.

import { ParamEncoder } from 'param-encoder';

export const OPTIONS = { unknownKeys: 'write', carryParams: ['lang'], rewriteRedirects: 'known' } as const;

export const tents = new ParamEncoder({
  rules: {
    q: { style: 'STRING_RIGHT', maxWidth: 200, default: '' },
    tag: { elemStyle: 'STRING_RIGHT', maxElemWidth: 40, default: [] },
    inStock: { style: 'BOOLEAN', default: false },
    sort: { style: 'ENUM', values: ['name', 'price'], default: 'name' },
    page: { style: 'INTEGER', min: 1, default: 1 },
  },
});

export const orders = new ParamEncoder({
  rules: {
    status: { elemStyle: 'ENUM', values: ['open', 'paid'], arrayFormat: 'repeat', default: [] },
    sort: { style: 'ENUM', values: ['newest', 'total'], default: 'newest' },
    page: { style: 'INTEGER', min: 1, default: 1 },
  },
});
