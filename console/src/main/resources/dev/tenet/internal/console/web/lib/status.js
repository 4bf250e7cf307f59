// The server's clock and counts, kept fresh.
import { get } from './api.js';

const POLL_MILLIS = 2000;
const events = new EventTarget();

export const status = { online: true };

/** Calls the listener after each poll, until the signal is aborted. */
export function onStatus(listener, signal) {
  events.addEventListener('status', listener, { signal });
}

/** Calls the listener when a poll shows a new commit, or that the server is back. */
export function onCommit(listener, signal) {
  let seen = status.commits;
  onStatus(() => {
    const commits = status.online ? status.commits : null;
    if (commits !== null && commits !== seen) {
      listener();
    }
    seen = commits;
  }, signal);
}

/** Calls the listener when this page has moved the clock. */
export function onClockMoved(listener, signal) {
  events.addEventListener('moved', listener, { signal });
}

export function announceClockMoved() {
  events.dispatchEvent(new Event('moved'));
}

export async function refreshStatus() {
  try {
    Object.assign(status, await get('status'), { online: true });
  } catch (error) {
    status.online = false;
    throw error;
  } finally {
    events.dispatchEvent(new Event('status'));
  }
}

/** A failed poll shows as `online`, so there is nothing more to report. */
export const pollStatus = () => refreshStatus().catch(() => {});

export function watchStatus() {
  setTimeout(async () => {
    if (!document.hidden) {
      await pollStatus();
    }
    watchStatus();
  }, POLL_MILLIS);
}
