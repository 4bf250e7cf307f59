// How a transaction ended, and why.
import { h } from '../lib/dom.js';
import { chain } from './steps.js';
import { pairs, value } from './values.js';
import { empty, tag } from './widgets.js';

export function committed(commit, isDryRun) {
  const title = isDryRun ? 'This would commit. Nothing was saved.' : `Committed as transaction ${commit.sequence}`;
  return h(`section.card.outcome.${isDryRun ? 'dry' : 'good'}`,
    h('h2', commit.steps.length === 0 && !isDryRun ? 'Committed' : title),
    commit.warnings.map((warning) => h('p.inside.tags', tag('warning', 'trigger'), h('bdi', warning))),
    commit.steps.length > 0 ? h('div.inside', chain(commit.steps)) : empty('No object changed, and no rule fired.'));
}

export function refused(refusal) {
  const { rule, message, object, location, values, failedPart, causes, steps = [] } = refusal;
  const part = (title, content) => [h('h3', title), content];
  const end = [tag('refused', 'bad'), h('span', h('strong', rule), object && [' on ', value(object)])];
  return h('section.card.outcome.bad',
    h('h2', `Refused by ${rule}`, location && h('code.muted', location)),
    h('div.inside',
      h('p.reason', h('bdi', message)),
      h('p.muted', 'Nothing was saved.'),
      Object.keys(values).length > 0 && part('The check read', h('p', pairs(values))),
      failedPart && part('This part is false', h('p', h('code', failedPart.check), ' ', pairs(failedPart.values))),
      causes.length > 0 && part('Chain of causes', chain(causes, end)),
      steps.length > 0 && h('details.trace', h('summary', 'Everything that it did before the refusal'), chain(steps))));
}
