// The tree of inputs behind a value.
import { h } from '../lib/dom.js';
import { value } from './values.js';

const OPEN_LEVELS = 2;

export function whyTree(node, level = 0) {
  const size = Array.isArray(node.value) ? node.value.length + node.omittedElements : undefined;
  const line = [h('code', node.name), ' = ', node.error ? h('span.error', node.error) : value(node.value, size)];
  if (node.inputs.length === 0 && !node.definition) {
    return h('div.leaf', line);
  }
  return h('details.why', { open: level < OPEN_LEVELS },
    h('summary', line),
    node.definition && h('div.leaf.muted', h('code', node.definition)),
    node.inputs.map((input) => whyTree(input, level + 1)),
    !node.complete && h('div.leaf.muted', 'Other inputs are left out.'));
}
