// One object: its values, its workflow, and its history.
import { get, post } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { onClockMoved } from '../lib/status.js';
import { fromNow, moment } from '../lib/time.js';
import { describe } from '../parts/steps.js';
import { attribute } from '../parts/values.js';
import { whyTree } from '../parts/why.js';
import { action, card, empty, heading, problem, table } from '../parts/widgets.js';
import { workflow } from '../parts/workflow.js';

const LIMIT = 100;

export async function objectView({ id, signal }) {
  const element = h('div');
  const load = async () => {
    const [object, { items: classes }] = await Promise.all([get(`objects/${encodeURIComponent(id)}`, { limit: LIMIT }), get('classes')]);
    return content(object, classes.find((type) => type.name === object.class));
  };
  onClockMoved(async () => fill(element, await load().catch(problem)), signal);
  return fill(element, await load());
}

function content(object, type) {
  const explanation = h('div', { 'aria-live': 'polite' });
  const row = (member, extra) =>
    h('tr', h('th', { scope: 'row' }, member.name), h('td', attribute(object, member.name)), h('td.right.muted', extra));
  const explain = async ({ name }) => {
    const answer = await post('why', { expression: `it.${name}`, parameters: { it: { $id: object.id } } });
    fill(explanation, h('div.inside', whyTree({ ...answer.value, name })));
  };
  const why = (member) => action('Why?', () => explain(member), { class: 'small', 'aria-label': `Explain ${member.name}` });
  return [
    heading(h('bdi', object.label), [h('a', { href: `#/objects?class=${encodeURIComponent(type.name)}` }, type.name), ` · id ${object.id}`]),
    h('div.halves',
      h('div',
        card('Attributes', h('table.facts', h('tbody', type.attributes.map((member) => row(member, member.type))))),
        type.derived.length > 0 &&
          card('Derived values', h('table.facts', h('tbody', type.derived.map((member) => row(member, why(member))))), explanation)),
      h('div',
        card('Workflow', workflow(object) || empty('Nothing is waiting on this object.'), limitNote(object.waiting, object.tasks, object.attempts)),
        card('History', object.history.length > 0 ? history(object.history) : empty('No change is on record.'), limitNote(object.history)))),
  ];
}

const limitNote = (...lists) => lists.some((items) => items.length === LIMIT) && empty(`Only ${LIMIT} of a kind are shown.`);

function history(revisions) {
  return table(['when', 'change'], revisions.map(({ time, user, sequence, change }) =>
    h('tr',
      h('td.tight.muted', { title: `${moment(time)}, transaction ${sequence}` }, fromNow(time), user && [' · ', h('bdi', user)]),
      h('td', h('div.step', describe(change, h('strong', change.attribute)))))));
}
