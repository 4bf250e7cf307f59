// The coming deadlines and time events, in due order.
import { fill, h, svg } from '../lib/dom.js';
import { onStatus } from '../lib/status.js';
import { day, fromNow, millisUntil, span, timeOfDay } from '../lib/time.js';
import { livePager } from '../parts/pager.js';
import { value } from '../parts/values.js';
import { empty, heading, table, tag } from '../parts/widgets.js';

export async function timelineView({ signal }) {
  let tick = () => {};
  onStatus(() => tick(), signal);
  const render = (items) => {
    const rows = items.map(row);
    const horizon = () => Math.max(1, ...items.filter((item) => item.due).map((item) => millisUntil(item.due)));
    const scale = h('span');
    tick = () => {
      const millis = horizon();
      fill(scale, millis > 1 && `+${span(millis)}`);
      rows.forEach((each) => each.update(millis));
    };
    tick();
    const columns = ['due', 'rule', 'object', 'waits for', h('th', { scope: 'col' }, h('div.axis', h('span', 'now'), scale))];
    const body = rows.map((each, i) => [dayOf(items[i]) !== dayOf(items[i - 1]) && divider(items[i]), each.element]);
    return items.length > 0 ? table(columns, body) : empty('Nothing is waiting.');
  };
  return [
    heading('Timeline', 'What falls due next, followed by the triggers that have no deadline.'),
    h('section.card.timeline', await livePager('activations', render, signal)),
  ];
}

const dayOf = (item) => item && (item.due ? day(item.due) : 'No deadline');

const divider = (item) => h('tr.divider', h('th', { colspan: 5, scope: 'colgroup' }, dayOf(item)));

function row(item) {
  const left = h('span.muted');
  const bar = svg('line', { x1: 0, y1: 6, y2: 6 });
  const end = svg('circle', { cy: 6, r: 4 });
  const tone = item.due === item.deadline ? 'deadline' : 'event';
  const element = h('tr',
    h('td.tight', item.due && [h('span.number', timeOfDay(item.due)), ' ', left]),
    h('td.tight', h('a', { href: `#/schema?rule=${encodeURIComponent(item.rule)}`, class: 'rule' }, item.rule), ' ',
      item.status !== 'enforced' && tag(item.status, 'bad')),
    h('td.cut', item.object && value(item.object)),
    h('td', h('code.muted', item.waitsFor)),
    h('td.track', item.due && svg(`svg.${tone}`, { 'aria-hidden': 'true' }, bar, end)));
  const update = (horizon) => {
    if (item.due) {
      const share = `${(100 * Math.max(0, millisUntil(item.due))) / horizon}%`;
      fill(left, fromNow(item.due));
      bar.setAttribute('x2', share);
      end.setAttribute('cx', share);
    }
  };
  return { element, update };
}
