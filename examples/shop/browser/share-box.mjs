// Previews the post as the visitor types, with the rule that the server put in the page.

import { ParamEncoder } from 'param-encoder';
import { describeCut } from '../cuts/describe.mjs';

const find = (selector) => document.querySelector(selector);
const box = find('textarea');
const rule = JSON.parse(box.dataset.rule);
const encoder = new ParamEncoder({ rules: { text: rule } });

function showBar(id, { size, excess, label }) {
  const [meter, overflow, caption] = find(`#${id} small`).children;
  meter.value = size;
  overflow.style.setProperty('--excess', excess);
  caption.textContent = label;
}

function update() {
  const cut = describeCut(rule, box.value, encoder.decode(encoder.encode({ text: box.value })).text);
  find('figure').hidden = false;
  find('#kept').textContent = cut.kept;
  find('#dropped').textContent = cut.dropped;
  find('#posted').textContent = cut.sent;
  find('dl').style.setProperty('--largest-excess', cut.before.excess);
  showBar('typed', cut.before);
  showBar('sent', cut.after);
}

box.addEventListener('input', update);
// After Back, the browser restores the text of the box once this script has run, and fires no `input` event.
addEventListener('pageshow', update);
