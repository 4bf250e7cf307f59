// Places the picture of a schema: classes on the left, rules in the middle, what they write on the right.
export const ROW = 21;
export const HEAD = 28;
export const WIDTH = 860;

const RULE_HEIGHT = 42;
const TOP = 30;
const GAP = 12;
const COLUMNS = { watched: { x: 1, width: 220 }, rules: { x: 345, width: 200 }, written: { x: 669, width: 190 } };

const targetOf = (update) => update.slice(update.indexOf(' ') + 1);
const classOf = (target) => target.split('.')[0];
const distinct = (items) => [...new Set(items)];
const mean = (numbers) => numbers.reduce((sum, each) => sum + each, 0) / numbers.length;

export const watched = (rule) => distinct(rule.catchment.map((row) => targetOf(row.update)));
export const written = (rule) => distinct(rule.effects.map(targetOf));
export const classesOf = (rule) => distinct([rule.owner, ...watched(rule), ...written(rule)].filter(Boolean).map(classOf));

export function layout(classes, rules) {
  const reads = new Set(rules.flatMap(watched));
  const writes = new Set(rules.flatMap(written));
  const left = stack(classes.map((type) => box(type, (row) => !row.isRoutine || reads.has(row.target), COLUMNS.watched)));
  const middle = spread(
    rules.map((rule) => ({ rule, ...COLUMNS.rules, height: RULE_HEIGHT })),
    ({ rule }) => anchors(left, [...watched(rule), rule.owner ?? '']),
  );
  const changed = classes.filter((type) => [...writes].some((target) => classOf(target) === type.name));
  const right = spread(
    changed.map((type) => box(type, (row) => writes.has(row.target), COLUMNS.written)),
    ({ type }) => middle.filter(({ rule }) => written(rule).map(classOf).includes(type.name)).map(centre),
  );
  const edges = middle.flatMap((node) => [
    ...anchors(left, watched(node.rule)).map((y) => edge(node, 'watches', [rightOf(COLUMNS.watched), y], [node.x, centre(node)])),
    ...anchors(right, written(node.rule)).map((y) => edge(node, 'writes', [rightOf(node), centre(node)], [COLUMNS.written.x, y])),
  ]);
  const height = Math.max(TOP, ...[...left, ...middle, ...right].map((node) => node.y + node.height)) + 2;
  return { columns: COLUMNS, left, middle, right, edges, height };
}

const centre = (node) => node.y + node.height / 2;
const rightOf = (node) => node.x + node.width;
const edge = ({ rule }, kind, from, to) => ({ rule, kind, from, to });

function box(type, isShown, column) {
  const rows = [
    ...type.attributes,
    ...type.derived.map((each) => ({ ...each, isDerived: true })),
    ...type.methods.map(({ name }) => ({ name, type: 'method', isRoutine: true })),
    ...type.triggers.map(({ name }) => ({ name, type: 'trigger', isRoutine: true })),
  ].map((row) => ({ ...row, target: `${type.name}.${row.name}` })).filter(isShown);
  return { type, rows, ...column, height: HEAD + rows.length * ROW + (rows.length > 0 ? 4 : 0) };
}

/** The heights at which lines meet these classes and members. */
function anchors(boxes, targets) {
  return distinct(targets.flatMap((target) => {
    const found = boxes.find(({ type }) => type.name === classOf(target));
    const index = found?.rows.findIndex((row) => row.target === target);
    return found ? [found.y + (index < 0 ? HEAD / 2 : HEAD + 2 + (index + 0.5) * ROW)] : [];
  }));
}

/** Puts nodes under each other, none above its wished place. */
function stack(nodes) {
  let free = TOP;
  return nodes.map((node) => {
    const y = Math.max(free, (node.wish ?? 0) - node.height / 2);
    free = y + node.height + GAP;
    return { ...node, y };
  });
}

/** Orders nodes by the heights of their neighbours, so that few lines cross. */
function spread(nodes, neighbours) {
  const wishing = nodes.map((node) => ({ ...node, wish: mean(neighbours(node)) || 0 })).sort((a, b) => a.wish - b.wish);
  const placed = stack(wishing);
  const lift = Math.min(mean(placed.map((node) => centre(node) - node.wish)), placed[0]?.y - TOP);
  return placed.map((node) => ({ ...node, y: node.y - lift }));
}
