// A part of a page that follows one answer of the server.
import { get } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { onStatus } from '../lib/status.js';
import { problem } from './widgets.js';

/** Asks again at each poll, since what it shows can change without a commit. */
export async function live(path, render, signal) {
  const element = h('div');
  let shown;
  const load = async () => {
    const answer = await get(path).catch((error) => ({ error }));
    // Drawing the same again would take the focus away.
    const text = answer.error ? answer.error.message : JSON.stringify(answer, (key, value) => (key === 'nextTry' ? value.slice(0, 19) : value));
    if (text !== shown) {
      shown = text;
      fill(element, answer.error ? problem(answer.error) : render(answer));
    }
  };
  onStatus(load, signal);
  await load();
  return element;
}
