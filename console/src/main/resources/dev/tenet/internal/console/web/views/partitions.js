// Which node has which partition, and the choice of the one that the other views show.
import { choosePartition, chosenPartition } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { live } from '../parts/live.js';
import { card, count, heading, table, tag } from '../parts/widgets.js';

const right = (title) => h('th.right', { scope: 'col' }, title);

export async function partitionsView({ signal }) {
  return [
    heading('Partitions', 'Each is a database of its own. The other views show the one that you choose here.'),
    await live('partitions', (node) => card(['As seen from ', h('bdi', node.node)], node.trouble && h('pre.problem', node.trouble), list(node)), signal),
  ];
}

function list(node) {
  const choose = (number) =>
    number === chosenPartition()
      ? tag('shown', 'good')
      : h('button.small', { type: 'button', onclick: () => (choosePartition(number), location.reload()) }, 'Show');
  const row = (partition) => {
    const held = partition.role === 'owner' || partition.role === 'standby';
    return h('tr',
      h('td', String(partition.number)),
      h('td', partition.owner ? h('bdi', partition.owner) : tag('no owner', 'bad')),
      h('td', h('bdi', partition.standbys.join(', '))),
      h('td', tag(partition.role, partition.role === 'owner' ? 'good' : 'plain')),
      h('td.right', held && String(partition.version)),
      h('td.right', held && count(partition.lag)),
      h('td.error', partition.trouble && h('bdi', partition.trouble)),
      h('td.right.tight', choose(partition.number)));
  };
  return table(['partition', 'owner', 'standbys', 'this node', right('version'), right('lag'), 'trouble', ''], node.partitions.map(row));
}
