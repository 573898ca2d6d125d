// The sweep editor: templates, attached data, and errors shown at their line.

import { json, request, text } from './api.js';
import { byId, count, element, latestOnly, option, reporting, warningsOf } from './dom.js';

const SWEEP_FILE = 'sweep.yaml';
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

function form() {
  const body = new FormData();
  body.append('sweep', new Blob([source.value]), SWEEP_FILE);
  files.forEach((file, name) => body.append('data', file, name));
  return { method: 'POST', body };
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
    const lines = isProblem ? [verdict.message] : [`${count(verdict.cells, 'cell')} in ${count(verdict.jobs, 'job')}`, ...verdict.read, ...verdict.understood];
    byId('verdict').replaceChildren(...lines.map((each) => element('p', {}, each)), ...warningsOf(verdict));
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
  return check();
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
    for (const file of target.files) files.set(file.name, file);
    target.value = '';
    showFiles();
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
    clearTimeout(typingTimer);
    if ([...files.values()].reduce((sum, file) => sum + file.size, 0) < MOST_BYTES_WHILE_TYPING) typingTimer = setTimeout(check, TYPING_PAUSE);
  };
  const draft = sessionStorage.getItem(DRAFT);
  await (draft ? edit(draft) : loadTemplate(examples[0].file));
}
