// A box for statements and expressions.
import { get, post } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { pollStatus, status } from '../lib/status.js';
import { committed, refused } from '../parts/outcome.js';
import { whyTree } from '../parts/why.js';
import { action, card, heading, problem } from '../parts/widgets.js';

const SAMPLES = { string: "''", int: '1', decimal: '0.00', double: '0.0', bool: 'false', date: 'today()', instant: 'now()', duration: '1h' };

// The text outlasts a visit to another view.
let draft = '';

export async function runView() {
  const { items: classes } = await get('classes');
  const result = h('div', { 'aria-live': 'polite' });
  const box = h('textarea.code',
    { rows: 6, 'data-focus': true, spellcheck: 'false', 'aria-label': 'Statements', placeholder: 'Statements to run, or an expression to evaluate' },
    draft);
  const showing = (work) => async () => {
    fill(result);
    fill(result, await work(box.value).catch((error) => (error.status === 409 ? refused(error.answer) : problem(error))));
    await pollStatus();
  };
  const exec = (dryRun) => showing(async (statements) => committed(await post('exec', { statements, dryRun, explain: true }), dryRun));
  const run = action('Run', exec(false), { class: 'primary', disabled: !status.mayWrite });
  const dryRun = action('Dry run', exec(true), { disabled: !status.mayWrite });
  const evaluate = action('Evaluate', showing(async (expression) => card('Value', h('div.inside', whyTree(await explain(expression))))));
  box.addEventListener('input', () => (draft = box.value));
  box.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      (!status.mayWrite ? evaluate : event.shiftKey ? dryRun : run).click();
    }
  });
  const templates = h('select', { 'aria-label': 'Insert a statement that creates an object' },
    h('option', { value: '' }, 'Insert create…'),
    classes.filter((type) => !type.abstract).map((type) => h('option', { value: template(type, classes) }, type.name)));
  templates.addEventListener('change', () => {
    box.value = draft = [box.value.trimEnd(), templates.value].filter(Boolean).join('\n');
    templates.value = '';
    box.focus();
  });
  return [
    heading('Run', 'All statements make one transaction. A dry run shows what would happen, and saves nothing.'),
    h('section.card.editor', box, h('div.toolbar', run, dryRun, evaluate,
      h('span.muted.hint', h('kbd', 'Ctrl'), ' ', h('kbd', 'Enter'), status.mayWrite ? ' runs; add Shift for a dry run' : ' evaluates'),
      status.mayWrite && templates)),
    result,
  ];
}

async function explain(expression) {
  const { value, object } = await post('why', { expression });
  return value ?? { name: expression, value: object, inputs: [] };
}

function template(type, classes) {
  const sample = (attribute) =>
    classes.some(({ name }) => name === attribute.type) ? `first(${attribute.type})`
      : attribute.choices.length > 0 ? `'${attribute.choices[0]}'` : (SAMPLES[attribute.type] ?? 'null');
  const needed = type.attributes.filter((attribute) => attribute.required);
  return `create ${type.name}(${needed.map((attribute) => `${attribute.name} = ${sample(attribute)}`).join(', ')})`;
}
