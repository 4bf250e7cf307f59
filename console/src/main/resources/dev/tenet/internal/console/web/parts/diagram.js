// Draws a schema: which rule watches and writes what.
import { svg } from '../lib/dom.js';
import { HEAD, ROW, WIDTH, layout, watched, written } from './layout.js';
import { count } from './widgets.js';

const PADDING = 10;
const CHARACTER_WIDTH = 7.2;

/** Gives the picture and `select`, which marks a rule. The user's own choice goes to `onSelect`. */
export function diagram(classes, rules, onSelect) {
  const plan = layout(classes, rules);
  // Each of these elements is lit while a rule that passes its test is selected.
  const marks = new Map();
  const marked = (element, test) => (marks.set(element, test), element);
  const select = (rule) => {
    marks.forEach((test, element) => element.classList.toggle('lit', test(rule)));
    onSelect(rule);
  };
  const titles = { watched: 'Classes', rules: 'Rules that watch them', written: 'What they write' };
  const element = svg('svg.diagram', { viewBox: `0 0 ${WIDTH} ${plan.height}`, role: 'group', 'aria-label': 'Classes and rules' },
    Object.entries(titles).map(([column, title]) => svg('text.column', { x: plan.columns[column].x, y: 14 }, title)),
    plan.edges.map((edge) => marked(line(edge), (rule) => rule === edge.rule)),
    plan.left.map((box) => classBox(box, (row, target) => marked(row, (rule) => watched(rule).includes(target)), true)),
    plan.middle.map((node) => marked(ruleBox(node, select), (rule) => rule === node.rule)),
    plan.right.map((box) => classBox(box, (row, target) => marked(row, (rule) => written(rule).includes(target)), false)));
  return { element, select };
}

function line({ kind, from: [x1, y1], to: [x2, y2] }) {
  const middle = (x1 + x2) / 2;
  return svg(`path.edge.${kind}`, { d: `M${x1} ${y1}C${middle} ${y1} ${middle} ${y2} ${x2 - 1} ${y2}m-5 -3.5l5 3.5l-5 3.5` });
}

/** A text at the left and a note at the right, cut to fit. */
function label(width, y, text, note) {
  const room = Math.floor((width - 2 * PADDING) / CHARACTER_WIDTH);
  const cut = (whole, length) => (whole.length <= length ? whole : length < 2 ? '' : `${whole.slice(0, length - 1)}…`);
  return [
    svg('title', `${text} ${note}`),
    svg('text.name', { x: PADDING, y }, cut(text, room)),
    svg('text.note', { x: width - PADDING, y }, cut(note, room - text.length - 1)),
  ];
}

function classBox({ type, rows, x, y, width, height }, mark, isFull) {
  const name = type.parents.length > 0 && isFull ? `${type.name} : ${type.parents.join(', ')}` : type.name;
  return svg(`g.class.${isFull ? 'watches' : 'writes'}`, { transform: `translate(${x} ${y})` },
    svg('rect.outline', { width, height, rx: 7 }),
    mark(svg('a.head', { href: `#/objects?class=${encodeURIComponent(type.name)}`, tabindex: isFull ? 0 : -1 },
      svg('rect', { x: 1, y: 1, width: width - 2, height: HEAD - 2, rx: 6 }),
      label(width, 18.5, name, isFull ? count(type.count) : '')), type.name),
    rows.map((row, i) => mark(
      svg(row.isDerived ? 'g.row.derived' : 'g.row', { transform: `translate(0 ${HEAD + 2 + i * ROW})` },
        svg('rect', { x: 1, width: width - 2, height: ROW }),
        label(width, 14.5, row.isDerived ? `= ${row.name}` : row.name, isFull ? row.type : '')),
      row.target)));
}

function ruleBox({ rule, x, y, width, height }, select) {
  const choose = () => select(rule);
  return svg(`g.node.${rule.kind}`,
    { transform: `translate(${x} ${y})`, tabindex: 0, role: 'button', 'aria-label': rule.name, onclick: choose, onfocusin: choose },
    svg('rect', { width, height, rx: 9 }),
    label(width, 18, rule.name, ''),
    svg('text.kind', { x: PADDING, y: 33 }, `${rule.kind} · ${rule.agendaGroup}`));
}
