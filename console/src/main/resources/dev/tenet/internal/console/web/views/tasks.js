// The calls to the outside world: how many stand where, the unfinished ones, and late successes.
import { post } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { pollStatus, status } from '../lib/status.js';
import { moment } from '../lib/time.js';
import { live } from '../parts/live.js';
import { livePager } from '../parts/pager.js';
import { pairs, value } from '../parts/values.js';
import { action, card, count, empty, heading, table, tag } from '../parts/widgets.js';
import { stateTag, waitsFor } from '../parts/workflow.js';

const COUNTS = ['ready', 'running', 'waiting', 'failed'];

export async function tasksView({ options, signal }) {
  const task = options.get('task') ?? '';
  const [summary, unfinished, late] = await Promise.all([
    live('tasks/summary', ({ items }) => summaryTable(items, task), signal),
    livePager('tasks', unfinishedTable, signal, () => ({ task })),
    livePager('late-successes', lateTable, signal),
  ]);
  return [
    heading('Tasks', 'Calls to the outside world, which workers make. Select a name to see only its tasks.'),
    h('section.card', summary),
    card(task ? ['Unfinished: ', task, ' · ', h('a', { href: '#/tasks' }, 'show all')] : 'Unfinished, oldest first', unfinished),
    card('Late successes', late),
  ];
}

function summaryTable(items, chosen) {
  const figure = (item, name) =>
    name === 'failed' && item.failed > 0
      ? h('a.error', { href: '#/failures' }, count(item.failed))
      : h(item[name] > 0 ? 'span.number' : 'span.muted', count(item[name]));
  const row = (item) =>
    h('tr',
      h('td', h('a.rule', { href: `#/tasks?task=${encodeURIComponent(item.task)}`, 'aria-current': String(item.task === chosen) }, item.task), ' ',
        !item.hasWorker && tag('no worker', item.ready > 0 ? 'bad' : 'plain')),
      COUNTS.map((name) => h('td.right', figure(item, name))));
  const columns = ['task', ...COUNTS.map((name) => h('th.right', { scope: 'col' }, name))];
  return items.length > 0 ? table(columns, items.map(row)) : empty('The schema has no tasks.');
}

function unfinishedTable(items) {
  const row = (task) =>
    h('tr', { title: task.id },
      h('td.tight', h('strong', task.task)),
      h('td.cut', task.object && value(task.object)),
      h('td.cut', pairs(task.arguments)),
      h('td.tight', stateTag(task)),
      h('td', waitsFor(task)),
      h('td.right', task.attempts),
      h('td.error', task.error && h('bdi', task.error)));
  const columns = ['task', 'object', 'arguments', 'state', 'waits for', h('th.right', { scope: 'col' }, 'failed'), 'last error'];
  return items.length > 0 ? table(columns, items.map(row)) : empty('No task is unfinished.');
}

function lateTable(items) {
  const dismiss = (late) => post(`late-successes/${late.id}/dismiss`).then(pollStatus);
  const row = (late) =>
    h('tr',
      h('td.tight', moment(late.ended)),
      h('td.tight', h('strong', late.task)),
      h('td.cut', late.object && value(late.object)),
      h('td.tight', h('code', late.taskId)),
      h('td', h('bdi', late.detail)),
      h('td.right.tight', status.mayWrite && action('Dismiss', () => dismiss(late), { class: 'small' })));
  return items.length > 0
    ? table(['reported', 'task', 'object', 'id', 'result', ''], items.map(row))
    : empty('No call has succeeded after its attempt had timed out or been cancelled.');
}
