// The messages that nobody has acknowledged.
import { h } from '../lib/dom.js';
import { moment } from '../lib/time.js';
import { livePager } from '../parts/pager.js';
import { pairs } from '../parts/values.js';
import { empty, heading, table } from '../parts/widgets.js';

const COLUMNS = ['id', 'emitted', 'name', 'fields'];

export async function messagesView({ signal }) {
  const render = (items) => (items.length > 0 ? table(COLUMNS, items.map(row)) : empty('Every message has been delivered.'));
  return [
    heading('Messages', 'What rules have emitted and no program has acknowledged, oldest first.'),
    h('section.card', await livePager('messages', render, signal)),
  ];
}

const row = ({ id, time, name, fields }) =>
  h('tr', h('td.tight.muted', id), h('td.tight', moment(time)), h('td.tight', h('strong', name)), h('td', pairs(fields)));
