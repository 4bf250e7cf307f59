// The instances that share the database, as this one sees them.
import { h } from '../lib/dom.js';
import { live } from '../parts/live.js';
import { card, count, heading, table, tag } from '../parts/widgets.js';

const STANDBYS = {
  none: 'There is no standby server, so there is one copy.',
  asynchronous: 'The standby is asynchronous. Promoting it loses the latest acknowledged commits.',
  synchronous: 'A commit is acknowledged only once a standby server has it.',
};

const right = (title) => h('th.right', { scope: 'col' }, title);
const role = (name) => tag(name, name === 'writer' ? 'good' : 'plain');

export async function instancesView({ signal }) {
  return [
    heading('Instances', 'Each serves reads and writes. The writer has the turn, and hands it over when another asks.'),
    await live('cluster', (cluster) => [card('This instance', self(cluster)), card('All instances', all(cluster))], signal),
  ];
}

function self(cluster) {
  const figures = [cluster.lag, cluster.ageMillis, cluster.handovers, cluster.reloads, cluster.epoch];
  return [
    cluster.trouble && h('pre.problem', { role: 'alert' }, cluster.trouble),
    table(
      ['instance', 'role', ...['commits behind', 'ms since current', 'handovers', 'reloads', 'epoch'].map(right)],
      [h('tr', h('td', h('bdi', cluster.instance)), h('td', role(cluster.role)), figures.map((figure) => h('td.right', count(figure))))]),
    h('p.empty', STANDBYS[cluster.standby]),
  ];
}

function all(cluster) {
  const row = (member) => h('tr', h('td', h('bdi', member.instance)), h('td', role(member.role)), h('td.right', count(member.lag)));
  return table(['instance', 'role', right('commits behind')], cluster.instances.map(row));
}
