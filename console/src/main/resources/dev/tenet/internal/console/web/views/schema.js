// The schema as a picture, with the details of one rule.
import { get } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { diagram } from '../parts/diagram.js';
import { classesOf } from '../parts/layout.js';
import { empty, heading, tag } from '../parts/widgets.js';

export async function schemaView({ options }) {
  const [{ items: classes }, { items: rules }] = await Promise.all([get('classes'), get('rules')]);
  const picture = h('section.card.picture');
  const details = h('section.card.details', { 'aria-live': 'polite' });
  const choice = h('select', { 'aria-label': 'Class', onchange: () => draw(choice.value) },
    h('option', { value: '' }, 'All classes'),
    classes.map((type) => h('option', type.name)));

  function draw(name) {
    const some = rules.filter((rule) => !name || classesOf(rule).includes(name));
    const names = new Set([name, ...some.flatMap(classesOf)]);
    const drawn = diagram(classes.filter((type) => !name || names.has(type.name)), some, (rule) => fill(details, describe(rule)));
    fill(picture, drawn.element);
    const busiest = some.toSorted((a, b) => b.effects.length - a.effects.length)[0];
    const first = some.find((rule) => rule.name === options.get('rule')) ?? busiest;
    if (first) {
      drawn.select(first);
    } else {
      fill(details, empty('There are no rules to show.'));
    }
  }

  draw('');
  return [heading('Schema', 'Select a rule to follow what it watches and what it writes.', choice), h('div.split', picture, details)];
}

function describe(rule) {
  const part = (title, items) => items.length > 0 && [h('h3', title), h('ul.plain', items.map((item) => h('li', item)))];
  return [
    h('h2', rule.name),
    h('div.inside',
      h('p.tags', tag(rule.kind), tag(rule.agendaGroup), rule.run && tag(`action: ${rule.run}`, 'plain'),
        rule.status !== 'enforced' && tag(rule.status, 'bad'), rule.salience !== 0 && tag(`priority ${rule.salience}`, 'plain')),
      rule.text && h('pre.source', rule.text),
      part('Watches', rule.catchment.map((row) => h('code.watches', row.update))),
      part('Writes', rule.effects.map((effect) => h('code.writes', effect))),
      part('Can set off', rule.triggers.map((link) => h('code', link.rule))),
      part('Written at', [h('code', rule.location)])),
  ];
}
