// Cuts the post as the visitor types, with the rules that the server put in the page.

import { ParamEncoder } from 'param-encoder';
import { describeCut } from '../cuts/describe.mjs';

const [box, post, kept, dropped] = ['textarea', '#post', '#kept', '#dropped'].map((each) =>
  document.querySelector(each),
);
const limits = JSON.parse(box.dataset.limits);
const encoder = new ParamEncoder(limits);

function showBar(id, { size, excess, label }) {
  const [meter, overflow, caption] = document.querySelector(`#${id} small`).children;
  meter.value = size;
  overflow.style.setProperty('--excess', excess);
  caption.textContent = label;
}

function update() {
  post.href = encoder.buildUrl(post.href, { text: box.value });
  const cut = describeCut(limits.rules.text, box.value, encoder.decode(post.href).text);
  kept.textContent = cut.kept;
  dropped.textContent = cut.dropped;
  document.querySelector('dl').style.setProperty('--largest-excess', cut.before.excess);
  showBar('typed', cut.before);
  showBar('sent', cut.after);
}

box.addEventListener('input', update);
// After Back, the browser restores the text of the box once this script has run, and fires no `input` event.
addEventListener('pageshow', update);
