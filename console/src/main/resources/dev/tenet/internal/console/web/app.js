// Signs in, and shows the view that the address names.
import { onUnauthorized, takeTokenFromAddress } from './lib/api.js';
import { refreshStatus, status, watchStatus } from './lib/status.js';
import { frame } from './parts/frame.js';
import { signIn } from './parts/sign-in.js';
import { problem } from './parts/widgets.js';
import { failuresView } from './views/failures.js';
import { instancesView } from './views/instances.js';
import { longView } from './views/long.js';
import { messagesView } from './views/messages.js';
import { objectView } from './views/object.js';
import { objectsView } from './views/objects.js';
import { partitionsView } from './views/partitions.js';
import { runView } from './views/run.js';
import { schemaView } from './views/schema.js';
import { tasksView } from './views/tasks.js';
import { timelineView } from './views/timeline.js';

// A view gives its element. It stops listening for changes when its signal is aborted.
const SECTIONS = [
  { path: 'schema', title: 'Schema', view: schemaView },
  { path: 'objects', title: 'Objects', view: objectsView, detail: objectView },
  { path: 'timeline', title: 'Timeline', view: timelineView },
  { path: 'failures', title: 'Failures', view: failuresView, count: 'failures' },
  { path: 'messages', title: 'Messages', view: messagesView, count: 'messages' },
  { path: 'run', title: 'Run', view: runView },
  { path: 'tasks', title: 'Tasks', view: tasksView, count: 'tasks' },
  { path: 'long', title: 'Long transactions', view: longView },
];

let page;
let current = new AbortController();

async function show() {
  current.abort();
  current = new AbortController();
  const { signal } = current;
  const [path, query] = location.hash.slice(2).split('?');
  const [name, id] = path.split('/');
  const section = SECTIONS.find((each) => each.path === name) ?? SECTIONS[0];
  const view = (id && section.detail) || section.view;
  page.wait();
  const content = await view({ id, options: new URLSearchParams(query), signal }).catch(problem);
  if (!signal.aborted) {
    document.title = `${section.title} · ${status.schema} · Tenet`;
    page.show(section, content);
  }
}

async function start() {
  takeTokenFromAddress();
  await refreshStatus().catch((error) => signIn(error, refreshStatus));
  // A restarted server may have a new token.
  onUnauthorized(() => location.reload());
  if (status.shared) {
    SECTIONS.push({ path: 'instances', title: 'Instances', view: instancesView });
  }
  if (status.partitions > 0) {
    SECTIONS.push({ path: 'partitions', title: 'Partitions', view: partitionsView });
  }
  page = frame(SECTIONS);
  watchStatus();
  addEventListener('hashchange', () => (takeTokenFromAddress() ? location.reload() : show()));
  await show();
}

start();
