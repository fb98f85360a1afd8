import express from 'express';

export function appWithViews() {
  return express()
    .set('view engine', 'ejs')
    .set('views', `${import.meta.dirname}/views`);
}
