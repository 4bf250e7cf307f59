// Shows the language's values.
import { ExactNumber } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { count } from './widgets.js';

const MOST_ELEMENTS = 200;

export const link = (id, label) => h('a.object', { href: `#/objects/${id}` }, h('bdi', label));

/** `size` is that of the whole collection or map, if only its first elements are given. */
export function value(content, size = Array.isArray(content) ? content.length : undefined) {
  if (content === null || content === undefined) {
    return h('span.muted', 'null');
  }
  if (Array.isArray(content)) {
    const shown = content.slice(0, MOST_ELEMENTS).map((element) => value(element));
    const rest = size > shown.length && h('span.muted', ` and ${count(size - shown.length)} more`);
    return size === 0 ? h('span.muted', 'none') : h('span', separated(shown), rest);
  }
  if (typeof content === 'number' || content instanceof ExactNumber) {
    return h('span.number', String(content));
  }
  if (typeof content === 'object' && size !== undefined) {
    const rest = size - Object.keys(content).length;
    return h('span', '{', pairs(content), rest > 0 && h('span.muted', ` and ${count(rest)} more`), '}');
  }
  if (typeof content === 'object') {
    return '$id' in content ? link(content.$id, content.label) : h('span', '{', pairs(content), '}');
  }
  return content === '' ? h('span.muted', 'empty text') : h('bdi', String(content));
}

export const pairs = (record) =>
  separated(Object.entries(record).map(([name, part]) => [h('span.muted', `${name} = `), value(part)]));

/** One attribute of an object, or why it cannot be read. */
export const attribute = (object, name) =>
  Object.hasOwn(object.errors, name)
    ? h('span.error', object.errors[name])
    : value(object.values[name], Object.hasOwn(object.sizes, name) ? object.sizes[name] : undefined);

const separated = (items) => items.map((item, i) => (i === 0 ? item : [', ', item]));
