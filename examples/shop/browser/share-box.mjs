// Cuts the post as the visitor types, by the rules that the server put in the page.

import { ParamEncoder } from 'param-encoder';

const [box, post, kept, dropped] = ['textarea', '#post', '#kept', '#dropped'].map((each) =>
  document.querySelector(each),
);
const limits = JSON.parse(box.dataset.limits);
const encoder = new ParamEncoder(limits);
const { maxWidth, ellipsis } = limits.rules.text;

function showBar(id, text) {
  const [meter, label] = document.getElementById(id).children;
  const width = [...text].length;
  meter.max = Math.max([...box.value].length, maxWidth + 1);
  meter.value = width;
  meter.low = meter.high = maxWidth;
  label.textContent = `${width} of ${maxWidth} characters`;
}

function show() {
  post.href = encoder.buildUrl(post.href, { text: box.value });
  const { text = '' } = encoder.decode(post.href);
  kept.textContent = text;
  dropped.textContent = text === box.value ? '' : box.value.slice(text.length - ellipsis.length);
  showBar('typed', box.value);
  showBar('sent', text);
}

box.addEventListener('input', show);
show();
