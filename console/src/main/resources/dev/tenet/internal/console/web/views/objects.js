// The objects of one class, a page at a time.
import { get } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { onClockMoved } from '../lib/status.js';
import { pager } from '../parts/pager.js';
import { attribute, link } from '../parts/values.js';
import { count, empty, heading, table } from '../parts/widgets.js';

const NUMBERS = ['int', 'decimal', 'double'];

export async function objectsView({ options, signal }) {
  const { items: classes } = await get('classes');
  const type = classes.find((each) => each.name === options.get('class')) ?? classes[0];
  if (!type) {
    return empty('The schema has no classes.');
  }
  let where = options.get('where') ?? '';
  let sort = options.get('sort') ?? '';
  const path = `classes/${encodeURIComponent(type.name)}/objects`;
  const list = pager(path, (objects) => objectTable(type, objects, where, { sort, sortBy }), () => ({ where, sort }));
  const input = h('input.code', { type: 'search', value: where, placeholder: example(type), 'aria-label': 'Filter', spellcheck: 'false' });
  const restart = () => {
    history.replaceState(null, '', `#/objects?${new URLSearchParams({ class: type.name, where, sort })}`);
    return list.restart();
  };
  const onsubmit = (event) => {
    event.preventDefault();
    where = input.value;
    restart();
  };
  // Each press goes on from rising to falling, and then back to the order of creation.
  async function sortBy(name) {
    sort = sort === name ? `-${name}` : sort === `-${name}` ? '' : name;
    await restart();
    list.element.querySelector(`.sort[value="${CSS.escape(name)}"]`)?.focus();
  }
  onClockMoved(list.reload, signal);
  await list.restart();
  return [
    heading('Objects', 'In the order of their creation, or of the column that you select. Derived values are marked with =.'),
    h('nav.tabs', { 'aria-label': 'Classes' }, classes.map((each) =>
      h('a', { href: `#/objects?class=${encodeURIComponent(each.name)}`, 'aria-current': String(each === type) },
        each.name, h('span.muted', count(each.count))))),
    h('section.card', h('form.toolbar', { onsubmit }, input, h('button', 'Filter')), list.element),
  ];
}

function example(type) {
  const number = [...type.derived, ...type.attributes].find((each) => NUMBERS.includes(each.type));
  return `Filter by an expression${number ? `, such as ${number.name} > 100` : ''}`;
}

function objectTable(type, objects, where, { sort, sortBy }) {
  if (objects.length === 0) {
    return empty(where.trim() ? 'No object meets this condition.' : 'There are no objects here.');
  }
  // The first column already shows the key.
  const columns = [...type.attributes.filter((each) => !type.key.includes(each.name)), ...type.derived];
  const align = (column) => (NUMBERS.includes(column.type) ? '.right' : '');
  const sortable = (name, title, alignment = '') =>
    h(`th${alignment}`, { scope: 'col', 'aria-sort': (sort === name && 'ascending') || (sort === `-${name}` && 'descending') },
      h('button.sort', { type: 'button', value: name, onclick: () => sortBy(name) }, title));
  const header = (column) => sortable(column.name, [type.derived.includes(column) && '= ', column.name], align(column));
  return table([type.key.length === 1 ? sortable(type.key[0], 'object') : 'object', ...columns.map(header)], objects.map((object) =>
    h('tr', h('td.cut', link(object.id, object.label)), columns.map((column) => h(`td.cut${align(column)}`, attribute(object, column.name))))));
}
