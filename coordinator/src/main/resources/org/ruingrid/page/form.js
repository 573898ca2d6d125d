// The form of a sweep, made from the catalogue. It shows the keys that are given or required, and offers the others.

import { json } from './api.js';
import { byId, element, option } from './dom.js';
import { SweepTree } from './sweep-tree.js';
import { isObject } from './yaml.js';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const forms = new Map();
// Keys that the user has asked for, and that may have no value yet.
const opened = new Set();
let tree;
let form;
let onChange;

// What is no number stays text, and the coordinator says what is wrong with it.
const parsed = (text) => (text.trim() === '' ? undefined : NUMBER.test(text.trim()) ? Number(text) : text.trim());
const tidy = (number) => Number(number.toPrecision(12));
const join = (outer, name) => (outer ? `${outer}.${name}` : name);

function input(name, value, take, properties = {}) {
  const oninput = ({ target }) => {
    take(target.value);
    onChange(tree.sweep);
  };
  return element('input', { type: 'text', name, ariaLabel: name, value: value ?? '', spellcheck: false, oninput, ...properties });
}

/** Wraps a change that needs other controls, and then puts the focus on one of them. */
const reshaping = (change, focus) => (event) => {
  change(event);
  onChange(tree.sweep);
  draw();
  const name = typeof focus === 'function' ? focus(event) : focus;
  [...byId('form').querySelectorAll('[name]')].find((each) => each.name.startsWith(name))?.focus();
};

const link = (label, key, change) => element('button', { className: 'link', name: `${label} ${key}`, ariaLabel: `${label}: ${key}`, onclick: reshaping(change, key) }, label);

function rangeAround(value, field) {
  const from = typeof value === 'number' ? value : 1;
  const step = field.whole ? 1 : tidy(Math.abs(from) / 4) || 0.1;
  return { from, to: tidy(from + 4 * step), step };
}

function axisControls(key, levels) {
  const single = link('one value', key, () => {
    tree.remove(key);
    tree.set(key, Array.isArray(levels) ? levels[0] : levels.from);
  });
  if (Array.isArray(levels)) {
    const take = (text) => levels.splice(0, Infinity, ...text.split(/[;,]\s+|\s+/).map(parsed).filter((each) => each !== undefined));
    return [input(key, levels.join(', '), take, { style: 'width: 20em' }), single];
  }
  const part = (name) => element('label', { className: 'range' }, `${name} `, input(`${key} ${name}`, levels[name], (text) => { levels[name] = parsed(text) ?? ''; }));
  return [...Object.keys(levels).map(part), single];
}

function choiceControls(key, field) {
  const levels = tree.axis(key);
  if (Array.isArray(levels)) {
    const toggle = (word) => () => {
      tree.vary(key, field.words.filter((each) => tree.axis(key).includes(each) !== (each === word)));
      onChange(tree.sweep);
    };
    return field.words.map((word) => element('label', {}, element('input', { type: 'checkbox', name: `${key} ${word}`, checked: levels.includes(word), onchange: toggle(word) }), ` ${word}`));
  }
  const select = element('select', { name: key, ariaLabel: key, onchange: reshaping(({ target }) => tree.set(key, target.value || undefined), key) },
    option('', field.default ?? 'choose…'), ...field.words.map((word) => option(word)));
  select.value = String(tree.get(key) ?? '').toLowerCase();
  return [select, link('compare', key, () => tree.vary(key, [tree.get(key) ?? field.words[0]]))];
}

function controls(key, field) {
  const value = tree.get(key);
  const levels = tree.axis(key);
  const isComplex = typeof value === 'object' || (Array.isArray(levels) && levels.some((level) => typeof level === 'object'));
  if (tree.isInScenarios(key) && value === undefined) return [element('span', { className: 'muted' }, 'set by the scenarios')];
  if (isComplex || !['choice', 'number', 'name'].includes(field.kind)) return [element('span', { className: 'muted' }, 'see the text below')];
  if (field.kind === 'choice') return choiceControls(key, field);
  if (levels !== undefined) return axisControls(key, levels);
  if (field.kind === 'name') return [input(key, value, (text) => tree.set(key, text || undefined))];
  return [input(key, value, (text) => tree.set(key, parsed(text)), { placeholder: field.default ?? '', title: field.rule }),
    link('range', key, () => tree.vary(key, rangeAround(tree.get(key) ?? parsed(field.default ?? ''), field)))];
}

const removal = (key, field) => (field.required ? [] : [link('remove', key, () => {
  tree.remove(key);
  opened.delete(key);
})]);

const row = (name, meaning, parts) => element('div', { className: 'field' }, element('span', {}, name), element('div', { className: 'bar' }, ...parts), element('small', {}, meaning));

function groupRows(outer, fields) {
  const isShown = ({ name, required }) => required || tree.has(join(outer, name)) || opened.has(join(outer, name));
  const rest = fields.filter((field) => !isShown(field));
  const more = element('select', { className: 'more', name: `more ${outer}`, ariaLabel: `Add a key to ${outer || 'the parameters'}`, onchange: reshaping(({ target }) => opened.add(target.value), ({ target }) => target.value) },
    option('', 'add…'), ...rest.map(({ name }) => option(join(outer, name), name)));
  return [...fields.filter(isShown).map((field) => fieldView(join(outer, field.name), field)), ...(rest.length ? [more] : [])];
}

function variantRows(key, field) {
  const groups = form.variants[field.of];
  const tag = `${key}.${field.tag}`;
  const word = String(tree.get(tag) ?? tree.axis(tag)?.[0] ?? '').toLowerCase();
  const fields = Object.hasOwn(groups, word) ? groups[word].fields : [];
  const choose = ({ target }) => {
    const next = groups[target.value].fields;
    fields.filter(({ name }) => !next.some((each) => each.name === name)).forEach(({ name }) => tree.remove(join(key, name)));
    // A law with several spellings requires none of its keys, so its first are offered.
    if (!next.some((each) => each.required)) next.slice(0, 2).forEach(({ name }) => opened.add(join(key, name)));
    tree.set(tag, target.value);
  };
  const select = element('select', { name: tag, ariaLabel: tag, onchange: reshaping(choose, tag) },
    Object.assign(option('', 'choose…'), { disabled: true }), ...Object.keys(groups).map((each) => option(each)));
  select.value = word;
  return [row(field.tag, '', tree.axis(tag) ? axisControls(tag, tree.axis(tag)) : [select]), ...groupRows(key, fields)];
}

function namedRows(key, field) {
  const within = Object.keys(tree.sweep.grid ?? {}).filter((axis) => axis.startsWith(`${key}.`)).map((axis) => axis.slice(key.length + 1).split('.')[0]);
  const added = [...opened].filter((each) => each.startsWith(`${key}.`) && !each.slice(key.length + 1).includes('.')).map((each) => each.slice(key.length + 1));
  const names = new Set([...Object.keys(tree.get(key) ?? {}), ...within, ...added].filter((name) => name !== 'label'));
  const named = ({ target }) => join(key, target.value.trim().toLowerCase().replaceAll('.', '_'));
  const more = element('input', { type: 'text', className: 'more', placeholder: 'add a name…', ariaLabel: `Add a name to ${key}`, onchange: reshaping((event) => opened.add(named(event)), named) });
  return [...[...names].map((name) => fieldView(join(key, name), { ...field.item, name, meaning: '' })), more];
}

function fieldView(key, field) {
  const rows = { group: () => groupRows(key, field.fields), variants: () => variantRows(key, field), named: () => namedRows(key, field) }[field.kind];
  if (!rows || tree.axis(key) !== undefined || (tree.get(key) !== undefined && !isObject(tree.get(key)))) {
    return row(field.name, field.meaning, [...controls(key, field), ...removal(key, field)]);
  }
  return element('fieldset', {}, element('legend', { title: field.meaning }, `${field.name} `, ...removal(key, field)), ...rows());
}

function draw() {
  byId('form').replaceChildren(element('p', { className: 'muted' }, `${form.summary} A change here rewrites the text below, without its comments.`), ...groupRows('', form.fields));
}

/** Shows a sweep, which is null if its text cannot be read; changed gets it after every edit. */
export async function showForm(sweep, changed) {
  const model = String(sweep?.model).toLowerCase();
  if (!forms.has(model)) forms.set(model, await json(`forms/${encodeURIComponent(model)}`).catch(() => null));
  if (!forms.get(model)) {
    forms.delete(model);
    return byId('form').replaceChildren(element('p', { className: 'muted' }, 'The form returns once the text below can be read and names a model.'));
  }
  [tree, form, onChange] = [new SweepTree(sweep), forms.get(model), changed];
  opened.clear();
  return draw();
}
