// The open long transactions, with their pending checks and questions.
import { post } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { pollStatus, status } from '../lib/status.js';
import { livePager } from '../parts/pager.js';
import { value } from '../parts/values.js';
import { action, count, empty, heading, table, tag, toast } from '../parts/widgets.js';

const MOVES = { increase: 'more than', decrease: 'less than' };

export async function longView({ signal }) {
  // What has been typed outlasts the redrawing that another's commit brings.
  const drafts = new Map();
  const render = (items) => (items.length > 0
    ? items.map((open) => card(open, drafts))
    : h('section.card', empty('No long transaction is open.')));
  return [
    heading('Long transactions', 'Work that is built in steps. Its pending checks must hold when it is finished or cancelled.'),
    await livePager('long-transactions', render, signal),
  ];
}

async function send(verb, body, news) {
  await post(`long-transactions/${verb}`, body);
  toast(news);
  await pollStatus();
}

function card(open, drafts) {
  const { name } = open;
  const finish = () => send('finish', { name }, `${name} is finished.`);
  const cancel = async () => {
    if (confirm(`Cancel ${name}? This makes ${counted(open.compensations, 'compensating call')}.`)) {
      await send('cancel', { name }, `${name} is cancelled.`);
    }
  };
  const more = open.pending - open.checks.length;
  return h('section.card.long',
    h('header',
      h('h2', h('bdi', name)),
      status.mayWrite && h('div', action('Finish', finish, { class: 'small primary' }), ' ', action('Cancel', cancel, { class: 'small' }))),
    h('p.muted', [
      `${counted(open.steps, 'step')} since ${open.began}`,
      open.user && `begun by ${open.user}`,
      open.deadline && `cancels itself at ${open.deadline}`,
    ].filter(Boolean).join(' · ')),
    open.failure && h('pre.problem', open.failure),
    open.questions.map((question) => form(name, question, drafts)),
    open.checks.length > 0 ? table(['pending check', 'object', 'at the moment'], open.checks.map(row)) : empty('No check is pending.'),
    more > 0 && h('p.muted', `And ${count(more)} more.`));
}

const counted = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

const row = (check) => h('tr',
  h('td.tight', h('strong', check.rule)),
  h('td.cut', check.object && value(check.object)),
  check.message === null ? h('td', tag('holds', 'good')) : h('td.error', h('bdi', check.message)));

function form(name, question, drafts) {
  const input = h('input', { type: 'text', value: drafts.get(question.id) ?? '', 'aria-label': question.prompt });
  input.addEventListener('input', () => drafts.set(question.id, input.value));
  const reply = (answer) => send('answer', { name, question: question.id, answer }, 'The search has gone on.');
  const submit = action('Answer', () => reply(input.value), { class: 'small primary' });
  input.addEventListener('keydown', (event) => event.key === 'Enter' && submit.click());
  const move = MOVES[question.direction];
  return h('div.question',
    h('span', value(question.object), ' ', h('bdi', question.prompt), move && [` (${move} `, value(question.previous), ')']),
    status.mayWrite && [input, submit, move && action('No other', () => reply(null), { class: 'small' })]);
}
