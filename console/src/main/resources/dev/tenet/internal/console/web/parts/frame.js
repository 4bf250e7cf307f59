// What surrounds every view: the navigation and the clock.
import { chosenPartition, forgetToken } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { onStatus, status } from '../lib/status.js';
import { clock } from './clock.js';
import { brand, count, dismissToast } from './widgets.js';

export function frame(sections) {
  const main = h('main', { tabindex: -1 });
  const links = new Map(sections.map((section, i) => [section, link(section, i + 1)]));
  const skip = h('button.skip', { onclick: () => main.focus() }, 'Skip to the content');
  const signOut = h('button.quiet', { onclick: () => (forgetToken(), location.reload()) }, 'Sign out');
  fill(
    document.body,
    h('div.frame',
      h('aside', skip, brand(),
        h('nav', { 'aria-label': 'Views' }, [...links.values()]),
        h('footer', h('a', { href: 'openapi.json' }, 'API description'), signOut)),
      h('div.content',
        h('header.top', h('strong', status.schema), status.partitions > 0 && h('a.tag', { href: '#/partitions' }, `partition ${chosenPartition()}`), !status.mayWrite && h('span.tag', 'read-only'), clock()),
        main)),
  );
  addEventListener('keydown', (event) => {
    const isTyping = event.target.matches('input, textarea, select');
    if (!isTyping && !event.ctrlKey && !event.metaKey && !event.altKey) {
      [...links.values()][Number(event.key) - 1]?.click();
    }
  });
  return {
    wait() {
      main.setAttribute('aria-busy', 'true');
    },
    show(section, content) {
      links.forEach((element, each) => element.setAttribute('aria-current', each === section ? 'page' : 'false'));
      fill(main, content);
      main.removeAttribute('aria-busy');
      dismissToast();
      (main.querySelector('[data-focus]') ?? main).focus();
      scrollTo(0, 0);
    },
  };
}

function link(section, key) {
  const badge = h(`span.badge.${section.path}`);
  const update = () => fill(badge, status[section.count] > 0 && count(status[section.count]));
  update();
  onStatus(update);
  const attributes = { href: `#/${section.path}`, 'aria-keyshortcuts': key };
  return h('a', attributes, h('kbd', { 'aria-hidden': 'true' }, key), section.title, badge);
}
