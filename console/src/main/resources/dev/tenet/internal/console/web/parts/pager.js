// A list that the server gives one page at a time.
import { get } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { onCommit } from '../lib/status.js';
import { action, problem } from './widgets.js';

/** `options` gives the parameters of the URL, and `render` the content for the items of a page. */
export function pager(path, render, options = () => ({})) {
  const content = h('div');
  const label = h('span.muted');
  const previous = action('Previous', () => load(cursors.slice(0, -1)));
  const next = action('Next', () => load([...cursors, nextCursor]));
  const controls = h('div.pager', label, h('div.joined', previous, next));
  const element = h('div', content, controls);
  let cursors = [''];
  let nextCursor = null;
  let latest = 0;
  let shown;

  async function load(trail) {
    const request = ++latest;
    const page = await get(path, { ...options(), after: trail.at(-1) }).catch((error) => ({ error, next: null }));
    if (request !== latest) {
      return;
    }
    cursors = trail;
    nextCursor = page.next;
    const hadFocus = element.contains(document.activeElement);
    // Drawing the same page again would take the focus and the selection away.
    const text = page.error ? page.error.message : JSON.stringify([options(), page.items]);
    if (text !== shown) {
      shown = text;
      fill(content, page.error ? problem(page.error) : render(page.items));
    }
    previous.disabled = cursors.length === 1;
    next.disabled = nextCursor === null;
    controls.hidden = previous.disabled && next.disabled;
    fill(label, `Page ${cursors.length}`);
    if (hadFocus && (!element.contains(document.activeElement) || document.activeElement.disabled)) {
      (element.querySelector('button:enabled') ?? element.closest('main')).focus();
    }
  }

  return { element, restart: () => load(['']), reload: () => load(cursors) };
}

/** A pager that follows the server's commits, until the signal is aborted. */
export async function livePager(path, render, signal, options) {
  const list = pager(path, render, options);
  onCommit(list.reload, signal);
  await list.restart();
  return list.element;
}
