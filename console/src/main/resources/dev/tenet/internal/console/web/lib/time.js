// Words for times, in the schema's zone.
import { status } from './status.js';

const UNITS = [['d', 86400], ['h', 3600], ['m', 60], ['s', 1]];

function format(instant, options) {
  const date = new Date(instant);
  try {
    return date.toLocaleString('en-GB', { ...options, timeZone: status.zone === 'Z' ? 'UTC' : status.zone });
  } catch {
    // The browser does not know every zone that Java does.
    return date.toLocaleString('en-GB', { ...options, timeZone: 'UTC', timeZoneName: 'short' });
  }
}

export const day = (instant) => format(instant, { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' });

export const timeOfDay = (instant) => format(instant, { hour: '2-digit', minute: '2-digit', second: '2-digit' });

export const moment = (instant) => `${day(instant)}, ${timeOfDay(instant)}`;

export const millisUntil = (instant) => Date.parse(instant) - Date.parse(status.now);

/** The two largest units of a span, such as "2h 5m". */
export function span(millis) {
  const seconds = Math.round(Math.abs(millis) / 1000);
  const first = UNITS.findIndex(([, size]) => seconds >= size);
  const parts = UNITS.map(([unit, size], i) => [Math.floor((seconds % (UNITS[i - 1]?.[1] ?? Infinity)) / size), unit]);
  return first < 0 ? '0s' : parts.slice(first, first + 2).filter(([n]) => n > 0).map((part) => part.join('')).join(' ');
}

export function fromNow(instant) {
  const millis = millisUntil(instant);
  if (Math.abs(millis) < 1000) {
    return 'now';
  }
  return millis > 0 ? `in ${span(millis)}` : `${span(millis)} ago`;
}
