// The story of one object's tasks and triggers, in the order of time.
import { h } from '../lib/dom.js';
import { fromNow, moment, span } from '../lib/time.js';
import { pairs } from './values.js';
import { tag } from './widgets.js';

const STATES = { ready: 'plain', running: 'good', waiting: 'trigger' };

const OUTCOMES = {
  succeeded: ['succeeded', 'good'],
  failed: ['failed', 'bad'],
  timed_out: ['timed out', 'bad'],
  cancelled: ['cancelled', 'plain'],
  returned: ['returned', 'plain'],
  succeeded_late: ['too late', 'trigger'],
};

export const stateTag = (task) => tag(task.state, STATES[task.state]);

export const waitsFor = (task) => [
  task.waitsFor,
  task.due && h('span.muted', task.state === 'running' ? `; times out ${fromNow(task.due)}` : ` ${fromNow(task.due)}`),
];

/** Each line of the past has a time, and a rank for those with the same. What it waits for comes last. */
export function workflow({ tasks, attempts, waiting }) {
  const starts = new Map([...attempts.map((each) => [each.taskId, each]), ...tasks.map((each) => [each.id, each])]);
  const past = [
    ...[...starts].map(([id, task]) => ({ time: task.started, id, words: started(task) })),
    ...attempts.toReversed().map((each) => ({ time: each.ended, id: each.taskId, words: ended(each) })),
  ].toSorted((a, b) => Date.parse(a.time) - Date.parse(b.time) || serial(a.id) - serial(b.id));
  const coming = [
    ...tasks.map((task) => ({ id: task.id, words: [stateTag(task), h('span', h('strong', task.task), ' waits for ', waitsFor(task))] })),
    ...waiting.map((each) => ({ words: [tag('waits', 'trigger'), trigger(each)] })),
  ];
  const line = ({ time, id, words }) =>
    h('tr', { title: id },
      h('td.tight.muted', { title: time && moment(time) }, time ? fromNow(time) : 'next'),
      h('td', h('div.step', words)));
  return past.length + coming.length > 0 && h('table.workflow', h('tbody', [...past, ...coming].map(line)));
}

const serial = (id) => Number(id.slice(id.lastIndexOf('-') + 1));

const started = (task) => [tag('started', 'derived'), h('span', h('strong', task.task), task.arguments && ['(', pairs(task.arguments), ')'])];

function ended({ task, attempt, began, ended: time, outcome, detail }) {
  const took = Date.parse(time) - Date.parse(began);
  const isError = outcome === 'failed';
  return [
    tag(...OUTCOMES[outcome]),
    h('span', h('strong', task), attempt > 0 && `, attempt ${attempt}`, took >= 1000 && h('span.muted', `, after ${span(took)}`),
      (isError || outcome === 'succeeded_late') && [': ', h(isError ? 'bdi.error' : 'bdi', detail)]),
  ];
}

function trigger(waiting) {
  const facts = (title, record) => Object.keys(record).length > 0 && h('p', h('span.muted', title), pairs(record));
  return h('div.waiting',
    h('p.tags', h('strong', waiting.rule), waiting.due && tag(`due ${fromNow(waiting.due)}`, 'trigger'),
      waiting.status !== 'enforced' && tag(waiting.status, 'bad')),
    h('p', h('code', waiting.waitsFor)),
    facts('Given ', waiting.arguments),
    facts('Now ', waiting.values));
}
