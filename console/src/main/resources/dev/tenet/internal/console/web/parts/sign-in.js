// Asks for the token.
import { forgetToken, hasToken, setToken } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { brand } from './widgets.js';

/** Resolves once `check` has accepted a token. */
export function signIn(firstError, check) {
  const input = h('input', { type: 'password', required: true, autocomplete: 'off', pattern: '\\s*[!-~]+\\s*' });
  const note = h('p.error', { role: 'alert' });
  const complain = (error) => {
    fill(note, error.status !== 401 ? error.message : hasToken() && 'That token is not accepted.');
    if (error.status === 401) {
      forgetToken();
    }
  };
  complain(firstError);
  return new Promise((resolve) => {
    const onsubmit = (event) => {
      event.preventDefault();
      setToken(input.value.trim());
      check().then(resolve, complain);
    };
    fill(document.body, h('form.card.sign-in', { onsubmit },
      brand(),
      h('p.muted', 'Enter the token that the server printed when it started, or the value of TENET_TOKEN.'),
      h('label', 'Token', input),
      note,
      h('button.primary', 'Sign in')));
    input.focus();
  });
}
