// Calls the HTTP API. The token lasts as long as the tab.
const TOKEN = 'tenet.token';
const PARTITION = 'tenet.partition';

let unauthorized = () => {};

/** A number that JavaScript would change, such as 102.00 or a 64-bit integer. */
export class ExactNumber {
  constructor(text) {
    this.text = text;
  }

  toString() {
    return this.text;
  }
}

class ApiError extends Error {
  constructor(status, answer) {
    super(answer.message);
    this.status = status;
    this.answer = answer;
  }
}

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;
export const setToken = (token) => sessionStorage.setItem(TOKEN, token);
export const forgetToken = () => sessionStorage.removeItem(TOKEN);

/** A database without partitions ignores the choice. */
export const chosenPartition = () => Number(sessionStorage.getItem(PARTITION) ?? 0);
export const choosePartition = (number) => sessionStorage.setItem(PARTITION, number);

export function onUnauthorized(listener) {
  unauthorized = listener;
}

/** Takes the token from a link that ends in #token=..., and says whether there was one. */
export function takeTokenFromAddress() {
  const token = location.hash.match(/^#token=(.+)/)?.[1];
  if (token) {
    setToken(token);
    history.replaceState(null, '', location.pathname);
  }
  return Boolean(token);
}

export const get = (path, options) => call(path, options, {});

export const post = (path, body = {}) => call(path, {}, { method: 'POST', body: JSON.stringify(body) });

async function call(path, options, request) {
  const query = new URLSearchParams({ ...options, refs: 'linked' });
  const headers = { Authorization: `Bearer ${sessionStorage.getItem(TOKEN) ?? ''}`, 'Tenet-Partition': chosenPartition() };
  const response = await fetch(`api/${path}?${query}`, { ...request, headers }).catch(() => {
    throw new ApiError(0, { message: 'The server cannot be reached.' });
  });
  const answer = parse(await response.text(), response);
  if (response.status === 401) {
    unauthorized();
  }
  if (!response.ok) {
    throw new ApiError(response.status, answer);
  }
  return answer;
}

function parse(text, response) {
  try {
    return JSON.parse(text, (key, value, { source } = {}) =>
      typeof value === 'number' && source && source !== String(value) ? new ExactNumber(source) : value,
    );
  } catch {
    throw new ApiError(response.status, { message: `The server answered with status ${response.status}.` });
  }
}
