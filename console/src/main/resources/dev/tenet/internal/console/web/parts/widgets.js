// Small pieces that several views share.
import { h } from '../lib/dom.js';

const TOAST_MILLIS = 8000;

export const brand = () => h('div.brand', h('img', { src: 'web/icon.svg', alt: '' }), 'Tenet');

export const count = (number) => number.toLocaleString('en-GB');

export const heading = (title, text, ...extras) =>
  h('div.heading', h('div', h('h1', title), h('p.muted', text)), extras);

export const card = (title, ...content) => h('section.card', h('h2', title), content);

export const empty = (text) => h('p.empty', text);

export const tag = (text, tone = text) => h(`span.tag.${tone}`, text);

export const problem = (error) => h('pre.problem', { role: 'alert' }, error.message);

/** A column is its title, or a header cell. */
export function table(columns, rows) {
  const header = (column) => (column instanceof Node ? column : h('th', { scope: 'col' }, column));
  return h('div.scroll', h('table', h('thead', h('tr', columns.map(header))), h('tbody', rows)));
}

export const dismissToast = () => document.querySelector('.toast')?.remove();

export function toast(text, tone = 'good') {
  dismissToast();
  const element = h(`div.toast.${tone}`, { role: 'alert' }, text);
  document.body.append(element);
  setTimeout(() => element.remove(), TOAST_MILLIS);
}

/** A button that ignores presses while its work runs. It is never disabled for that, which would drop the focus. */
export function action(label, work, attributes = {}) {
  const button = h('button', { type: 'button', ...attributes }, label);
  button.addEventListener('click', async () => {
    if (!button.hasAttribute('aria-busy')) {
      button.setAttribute('aria-busy', 'true');
      await work().catch((error) => toast(error.message, 'bad'));
      button.removeAttribute('aria-busy');
    }
  });
  return button;
}
