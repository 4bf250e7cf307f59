// The messages that nobody has acknowledged, and the one that holds up the others.
import { post } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { pollStatus, status } from '../lib/status.js';
import { moment, timeOfDay } from '../lib/time.js';
import { live } from '../parts/live.js';
import { livePager } from '../parts/pager.js';
import { pairs } from '../parts/values.js';
import { action, card, count, empty, heading, table } from '../parts/widgets.js';

const COLUMNS = ['id', 'emitted', 'name', 'fields'];

export async function messagesView({ signal }) {
  const all = (items) => (items.length > 0 ? table(COLUMNS, items.map((each) => row(each))) : empty('Every message has been delivered.'));
  const aside = (items) =>
    items.length > 0 && card('Set aside', table([...COLUMNS, ''], items.map((each) => row(each, h('td.right.tight', steer(each, 'put-back', 'Put back'))))));
  return [
    heading('Messages', 'What rules have emitted and no program has acknowledged, oldest first.'),
    await live('messages/delivery', ({ stall }) => stall && stalled(stall), signal),
    await livePager('messages/aside', aside, signal),
    h('section.card', await livePager('messages', all, signal)),
  ];
}

const steer = ({ id }, verb, label) =>
  status.mayWrite && action(label, () => post(`messages/${id}/${verb}`).then(pollStatus), { class: 'small primary' });

const stalled = ({ message, error, failures, nextTry }) =>
  h('section.card.outcome.bad',
    h('h2', `Message ${message.id} (${message.name}) holds up the later ones`),
    h('div.inside.stall',
      h('bdi.error', error),
      h('p.muted', `Its handler has failed ${failures === 1 ? 'once' : `${count(failures)} times`}. The next try is at ${timeOfDay(nextTry)}.`),
      steer(message, 'set-aside', 'Set aside')));

const row = ({ id, time, name, fields }, extra) =>
  h('tr', h('td.tight.muted', id), h('td.tight', moment(time)), h('td.tight', h('strong', name)), h('td', pairs(fields)), extra);
