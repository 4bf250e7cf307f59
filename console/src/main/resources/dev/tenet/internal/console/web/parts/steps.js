// Tells what happened in a transaction, one step a line.
import { h } from '../lib/dom.js';
import { moment } from '../lib/time.js';
import { pairs, value } from './values.js';
import { count, tag } from './widgets.js';

const on = (step) => step.object && [' on ', value(step.object)];
const by = (step) => step.rule && h('span.muted', ` by ${step.rule}`);
const firing = (step) => [h('strong', step.rule), on(step), step.detail && `: ${step.detail}`];
const whole = (step) => [value(step.object), by(step)];

function assignment(step, place) {
  const hasValues = step.before !== null || step.after !== null;
  return [place, hasValues && [' ', h('span.muted', value(step.before), ' → '), value(step.after)], by(step)];
}

const KINDS = {
  created: ['change', whole],
  deleted: ['change', whole],
  assigned: ['change', assignment],
  derived: ['derived', assignment],
  added: ['change', (step, place) => [value(step.after), ' to ', place, by(step)]],
  removed: ['change', (step, place) => [value(step.before), ' from ', place, by(step)]],
  activated: ['trigger', (step) => [firing(step), step.deadline && `, until ${moment(step.deadline)}`]],
  emitted: ['good', (step) => [h('strong', step.name), '(', pairs(step.fields), ')']],
  omitted: ['change', (step) => `${count(step.count)} more steps`],
  failed: ['bad', firing],
};

/** The tag and the text of a step. `place` replaces the object and attribute that it names. */
export function describe(step, place) {
  const [tone, words] = KINDS[step.kind] ?? ['trigger', firing];
  const where = place ?? [value(step.object), h('strong', `.${step.attribute}`)];
  return [tag(step.kind.replace('_', ' '), tone), h('span', words(step, where))];
}

export const chain = (steps, last) => h('ol.chain', steps.map((step) => h('li', describe(step))), last && h('li', last));
