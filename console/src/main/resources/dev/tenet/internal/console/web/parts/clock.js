// The server's time, and buttons that move it where that is allowed.
import { post } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { announceClockMoved, onStatus, pollStatus, status } from '../lib/status.js';
import { moment } from '../lib/time.js';
import { action } from './widgets.js';

const JUMPS = { '5m': 'PT5M', '1h': 'PT1H', '1d': 'P1D' };

export function clock() {
  const time = h('span.time');
  const update = () => {
    time.classList.toggle('offline', !status.online);
    fill(time, status.online ? `${moment(status.now)} ${status.zone === 'Z' ? 'UTC' : status.zone}` : 'Not connected');
  };
  update();
  onStatus(update);
  const jumps = Object.entries(JUMPS).map(([label, advance]) =>
    action(`+${label}`, () => move(advance), { 'aria-label': `Move the clock forward by ${label}` }));
  return h('div.clock', time, status.clockMovable && status.mayWrite && h('div.joined', jumps));
}

async function move(advance) {
  await post('clock', { advance });
  await pollStatus();
  announceClockMoved();
}
