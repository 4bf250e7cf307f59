// The separate actions and tasks that have used up their retries.
import { post } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { pollStatus, status } from '../lib/status.js';
import { livePager } from '../parts/pager.js';
import { value } from '../parts/values.js';
import { action, empty, heading, table, toast } from '../parts/widgets.js';

const COLUMNS = ['rule or task', 'object', 'cause', 'attempts', ''];

export async function failuresView({ signal }) {
  const render = (items) => (items.length > 0 ? table(COLUMNS, items.map(row)) : empty('No action has failed.'));
  return [
    heading('Failures', 'Actions and tasks that have used up their retries. Remove the cause, then retry.'),
    h('section.card', await livePager('failures', render, signal)),
  ];
}

function row(failure) {
  const resolve = async (verb, news) => {
    await post(`failures/${failure.id}/${verb}`);
    toast(news);
    await pollStatus();
  };
  const retry = () => resolve('retry', `${failure.rule} has been started again, with fresh retries.`);
  const discard = async () => {
    if (confirm(`Discard this failure of ${failure.rule}? It will never be tried again.`)) {
      await resolve('discard', 'The failure is discarded.');
    }
  };
  return h('tr',
    h('td.tight', h('strong', failure.rule)),
    h('td.cut', failure.object && value(failure.object)),
    h('td.error', h('bdi', failure.message)),
    h('td', failure.attempts),
    h('td.right.tight', status.mayWrite && [action('Retry', retry, { class: 'small primary' }), ' ', action('Discard', discard, { class: 'small' })]));
}
