// The guided start: a claims file, how it was understood, the doubts that a click settles, and a question.

import { json, upload } from './api.js';
import { byId, element, latestOnly, reporting } from './dom.js';
import { attach, edit } from './editor.js';
import { QUESTIONS } from './questions.js';
import { toYaml } from './yaml.js';

const WORDS = {
  'decimal: point': 'The decimal mark is a point',
  'decimal: comma': 'The decimal mark is a comma',
  'separator: none': 'Each line is one amount',
  'header_row: 0': 'There is no header',
  'row_names: yes': 'Rows start with a name',
  'quotes: text': 'Quotation marks are text',
  'short_rows: pad': 'The last cells are empty',
  'hidden_rows: skip': 'Leave out hidden rows',
  'hidden_rows: read': 'Use hidden rows',
  'missing: skip': 'Leave out rows with no amount',
  'missing: zero': 'No amount means 0',
  'negative: skip': 'Leave out negative amounts',
  'scale_words: multiply': 'Multiply by the word',
  'scale_words: ignore': 'Ignore the word',
  'currencies: same': 'All are in one currency',
};
const STARTS = { skip_rows: 'Leave out row', keep_rows: 'Keep row', header_row: 'The header is row', where: 'Keep only', separator: 'Columns are parted by', encoding: 'Read as', sheet: 'Sheet' };

const inTurn = latestOnly();
let file = null;
let keys = {};
let reading = null;
let question = null;

const words = (key, value) => WORDS[`${key}: ${value}`] ?? `${STARTS[key] ?? key} ${value.replace(/^[[{]|[\]}]$/g, '')}`;

function settle(key, text) {
  if (key.endsWith('_rows') && text.startsWith('[')) {
    keys[key] = [...(keys[key] ?? []), ...JSON.parse(text)];
  } else if (key === 'where') {
    const [, column, value] = text.match(/^{(.*): (.*)}$/);
    keys.where = { ...keys.where, [column]: value };
  } else {
    keys[key] = key === 'header_row' ? Number(text) : text;
  }
  // These change what the columns are.
  if (['sheet', 'encoding', 'separator', 'header_row', 'row_names'].includes(key)) delete keys.column;
  return read();
}

const remedy = ({ key, value }) => element('button', { onclick: reporting(() => settle(key, value)) }, words(key, value));

const doubt = ({ text, remedies }) => element('div', { className: 'warning' }, element('p', {}, text), element('div', { className: 'bar' }, ...remedies.map(remedy)));

function showRows({ columns = [], rows = [] }) {
  const marked = (index) => ({ className: columns[index].amounts ? 'amounts' : '' });
  const choose = ({ key, amounts }, index) => element('th', { scope: 'col', ...marked(index) },
    element('button', { ariaPressed: `${amounts}`, title: 'Take the amounts from this column', onclick: reporting(() => settle('column', key)) }, key));
  const line = ({ number, cells }) => element('tr', {}, element('th', { className: 'key', scope: 'row' }, `${number}`), ...cells.map((text, index) => element('td', marked(index), text)));
  byId('preview').hidden = !rows.length;
  byId('preview').replaceChildren(element('table', {},
    element('thead', {}, element('tr', {}, element('th', { className: 'key' }, 'Row'), ...columns.map(choose))), element('tbody', {}, ...rows.map(line))));
}

function showSettled() {
  const undo = (key) => element('button', { className: 'link', onclick: reporting(() => { delete keys[key]; return read(); }) }, `Undo ${toYaml({ [key]: keys[key] }).trim()}`);
  byId('settled').replaceChildren(...Object.keys(keys).filter((key) => key !== 'file' && key !== 'column').map(undo));
}

async function show(answer) {
  reading = answer;
  if (answer.column) keys.column = answer.column;
  showRows(answer);
  showSettled();
  const hadFocus = document.activeElement === document.body;
  byId('reading').replaceChildren(
    ...(answer.read ? [element('p', {}, element('strong', {}, answer.read))] : []),
    ...(answer.understood ?? []).map((line) => element('p', { className: 'muted' }, line)),
    ...answer.doubts.map(doubt));
  byId('questions').hidden = !answer.read;
  if (hadFocus) byId('guide').querySelector('#reading button, #questions:not([hidden]) button')?.focus({ preventScroll: true });
  if (question && answer.read) await followFile();
}

/** Carries a change in the reading over to the sweep, and keeps what the user has made of that. */
async function followFile() {
  const sweep = await json('parse', upload(byId('source').value, new Map())).catch(() => null);
  const claims = sweep?.parameters?.claims;
  if (claims?.file !== keys.file) return;
  for (const key of question.keys) delete claims[key];
  Object.assign(claims, keys);
  question.keys = Object.keys(keys);
  await edit(toYaml(sweep));
}

const read = () => inTurn(() => json('preview', upload(JSON.stringify(keys), new Map([[file.name, file]]))), show);

function press(chosen) {
  for (const button of byId('questions').querySelectorAll('button')) button.ariaPressed = `${button === chosen}`;
}

function open(dropped) {
  if (!dropped) return undefined;
  [file, keys, question] = [dropped, { file: dropped.name }, null];
  press(null);
  return read();
}

async function ask(asked, button) {
  question = { keys: Object.keys(keys) };
  press(button);
  attach(file);
  byId('template').value = '';
  byId('form-box').open = true;
  await edit(toYaml(asked.sweep(keys, reading)));
  byId('compose').scrollIntoView({ block: 'nearest' });
}

byId('questions').append(...QUESTIONS.map((each) => element('button', { id: `ask-${each.id}`, onclick: reporting(({ currentTarget }) => ask(each, currentTarget)) },
  element('strong', {}, each.title), element('span', { className: 'muted' }, each.detail))),
element('p', { className: 'muted', style: 'grid-column: 1 / -1' }, 'The form starts with guesses. It takes the file for one year of claims: correct the mean of claim_count if it is not.'));
byId('claims-file').onchange = reporting(({ target }) => {
  const [chosen] = target.files;
  target.value = '';
  return open(chosen);
});
byId('guide').ondragover = (event) => {
  event.preventDefault();
  byId('drop').classList.add('over');
};
byId('guide').ondragleave = () => byId('drop').classList.remove('over');
byId('guide').ondrop = reporting((event) => {
  event.preventDefault();
  byId('drop').classList.remove('over');
  return open(event.dataTransfer.files[0]);
});
