import { fileURLToPath } from 'node:url';
import express from 'express';

export function appWithViews() {
  return express()
    .set('view engine', 'ejs')
    .set('views', fileURLToPath(new URL('views', import.meta.url)));
}
