// The sweep editor: templates, attached data, and errors shown at their line.

import { json, request, save, SWEEP_FILE, text, upload } from './api.js';
import { byId, count, element, latestOnly, option, reporting, warningsOf } from './dom.js';
import { showForm } from './form.js';
import { toYaml } from './yaml.js';

const DRAFT = 'ruingrid-draft';
const LINE_HEIGHT = 20;
const TOP_PADDING = 8;
const TYPING_PAUSE = 350;
// Larger data is sent when it is attached and when the sweep is run, but not at every pause in typing.
const MOST_BYTES_WHILE_TYPING = 4 << 20;

const source = byId('source');
const files = new Map();
const inTurn = latestOnly();
let models = [];
let examples = [];
let typingTimer;

const form = () => upload(source.value, files);
const formInTurn = latestOnly();

function checkSoon() {
  clearTimeout(typingTimer);
  if ([...files.values()].reduce((sum, file) => sum + file.size, 0) < MOST_BYTES_WHILE_TYPING) typingTimer = setTimeout(check, TYPING_PAUSE);
}

/** Takes a change that was made in the form. */
function rewrite(sweep) {
  source.value = toYaml(sweep);
  edited();
  checkSoon();
}

/** Makes the form follow the text. */
function refreshForm() {
  if (!byId('form-box').open) return undefined;
  return formInTurn(() => json('parse', upload(source.value, new Map())).catch(() => null), (sweep) => showForm(sweep, rewrite));
}

export function attach(file) {
  files.set(file.name, file);
  showFiles();
}

function markLine(wrong) {
  const numbers = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i).join('\n');
  const last = Math.max(wrong, source.value.split('\n').length);
  byId('gutter').replaceChildren(
    element('div', {}, numbers(1, wrong - 1)),
    element('div', { className: 'wrong' }, wrong ? `${wrong}` : ''),
    element('div', {}, numbers(wrong + 1, last)));
  byId('gutter').scrollTop = source.scrollTop;
  source.setAttribute('aria-invalid', wrong > 0);
  source.style.setProperty('--wrong-at', `${TOP_PADDING + (wrong - 1) * LINE_HEIGHT}px`);
}

function goToLine(line) {
  const start = source.value.split('\n').slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  source.focus();
  source.setSelectionRange(start, start);
  source.scrollTop = Math.max(0, (line - 4) * LINE_HEIGHT);
}

function showVerdict(verdict) {
  const isProblem = verdict instanceof Error;
  const line = isProblem && verdict.file === SWEEP_FILE ? verdict.line : 0;
  markLine(line);
  byId('verdict').className = isProblem ? 'bad' : 'muted';
  if (line) {
    const link = element('button', { className: 'link', onclick: () => goToLine(line) }, `Line ${line}`);
    byId('verdict').replaceChildren(link, verdict.message.replace(`${SWEEP_FILE}:${line}`, ''));
  } else {
    const lines = isProblem ? [verdict.message] : [`${count(verdict.cells, 'cell')} in ${count(verdict.jobs, 'job')}`, ...verdict.read];
    byId('verdict').replaceChildren(...lines.map((each) => element('p', {}, each)), ...warningsOf(verdict));
    if (verdict.understood?.length) {
      byId('verdict').append(element('details', {}, element('summary', {}, 'How the files were understood'), ...verdict.understood.map((each) => element('p', {}, each))));
    }
  }
}

const check = () => inTurn(() => json('check', form()).catch((problem) => problem), showVerdict);

function showReference() {
  const name = source.value.match(/\bmodel"?\s*:\s*["']?([\w-]+)/i)?.[1].toLowerCase();
  const model = models.find((each) => each.name === name);
  byId('reference').hidden = !model;
  if (!model) return;
  const entry = (key, meaning) => [element('dt', {}, key), element('dd', {}, meaning)];
  const need = (parameter) => (parameter.required ? 'required' : parameter.default ? `default ${parameter.default}` : 'optional');
  byId('reference').querySelector('summary').textContent = `Parameters and outputs of ${model.name}`;
  byId('reference').querySelector('dl').replaceChildren(
    ...model.parameters.flatMap((each) => entry(each.name, `${each.meaning} (${each.type}; ${need(each)})`)),
    ...model.outputs.flatMap((each) => entry(`→ ${each.name}`, each.meaning)));
}

function showFiles() {
  const remove = (name) => () => {
    files.delete(name);
    showFiles();
    byId('attach').focus();
    check();
  };
  byId('files').replaceChildren(...[...files.keys()].map((name) =>
    element('li', {}, `${name} `, element('button', { className: 'link', ariaLabel: `Remove ${name}`, onclick: remove(name) }, '×'))));
}

function edited() {
  markLine(0);
  showReference();
  try {
    sessionStorage.setItem(DRAFT, source.value);
  } catch {
    sessionStorage.removeItem(DRAFT); // Too large for the storage; an older draft would mislead.
  }
}

/** Replaces the text in the editor. */
export function edit(sweep) {
  source.value = sweep;
  edited();
  return Promise.all([check(), refreshForm()]);
}

async function loadTemplate(name) {
  const example = examples.find((each) => each.file === name);
  if (!example) return edit(models.find((each) => each.name === name).example);
  for (const file of example.data) files.set(file, await (await request(`examples/${file}`)).blob());
  showFiles();
  return edit(await text(`examples/${name}`));
}

/** Starts the editor; onSubmitted gets the id of each accepted sweep. */
export async function startEditor(onSubmitted) {
  [models, examples] = await Promise.all([json('models'), json('examples')]);
  byId('examples').replaceChildren(...examples.map((each) => option(each.file, each.file.replace('.yaml', ''))));
  byId('models').replaceChildren(...models.map((each) => option(each.name)));
  byId('template').onchange = reporting(({ target }) => target.value && loadTemplate(target.value));
  byId('attach').onchange = ({ target }) => {
    [...target.files].forEach(attach);
    target.value = '';
    check();
  };
  byId('submit').onclick = reporting(async () => {
    clearTimeout(typingTimer);
    const verdict = await json('sweeps', form()).catch((problem) => problem);
    await inTurn(() => verdict, showVerdict);
    if (!(verdict instanceof Error)) await onSubmitted(verdict.id);
  });
  source.onscroll = () => { byId('gutter').scrollTop = source.scrollTop; };
  source.onkeydown = (event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) byId('submit').click();
  };
  source.oninput = () => {
    edited();
    checkSoon();
    refreshForm();
  };
  byId('form-box').ontoggle = refreshForm;
  byId('save').onclick = () => save(new Blob([source.value]), SWEEP_FILE);
  const draft = sessionStorage.getItem(DRAFT);
  await (draft ? edit(draft) : loadTemplate(examples[0].file));
}
