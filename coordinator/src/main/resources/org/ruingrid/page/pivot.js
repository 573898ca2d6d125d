// Shows one window of a pivot, with buttons that move it.

import { byId, element } from './dom.js';

const key = (name) => element('th', { className: 'key' }, name);

function cell(result) {
  if (!result) return element('td', { className: 'muted', title: 'not done yet' }, '…');
  const error = result.value_error ? `error: ${result.value_error}` : result.error && `error of the main output: ${result.error}`;
  const title = [error, result.method, result.message].filter(Boolean).join('\n');
  return element('td', { className: result.best ? `${result.status} best` : result.status, title }, result.best ? `★ ${result.text}` : result.text);
}

function table({ rows, columns, cells }, value) {
  const indent = Math.max(1, rows.keys.length);
  const head = columns.keys.map((name, k) => element('tr', {},
    Object.assign(key(name), { colSpan: indent }),
    ...columns.labels.map((labels) => element('th', { scope: 'col' }, labels[k]))));
  head.push(element('tr', {}, ...(rows.keys.length ? rows.keys : ['']).map(key),
    element('th', { className: 'key', colSpan: columns.labels.length }, columns.keys.length ? '' : value)));
  const body = cells.map((line, r) => element('tr', {},
    ...(rows.keys.length ? rows.labels[r] : ['']).map((label) => element('th', { scope: 'row' }, label)), ...line.map(cell)));
  return element('table', {}, element('thead', {}, ...head), element('tbody', {}, ...body));
}

function pager(name, edge, move) {
  if (edge.count <= edge.page) return [];
  const last = edge.first + edge.labels.length;
  const go = (first) => move(name, Math.max(0, Math.min(edge.count - 1, Math.floor(first) || 0)));
  const button = (label, first, disabled) =>
    element('button', { id: `${name}-${label}`, ariaLabel: `${label} ${name}s`, disabled, onclick: () => go(first) }, label);
  const start = element('input', { id: `${name}-start`, type: 'number', min: 1, max: edge.count, value: edge.first + 1, onchange: () => go(start.value - 1) });
  return [element('div', { className: 'bar' },
    element('label', {}, `From ${name} `, start, ` to ${last.toLocaleString('en')} of ${edge.count.toLocaleString('en')}`),
    button('Previous', edge.first - edge.page, edge.first === 0), button('Next', last, last === edge.count))];
}

/** move gets "row" or "column", and the first one to show. */
export function showPivot(pivot, value, move) {
  byId('display').replaceChildren(table(pivot, value));
  const focused = byId('pager').contains(document.activeElement) && document.activeElement.id;
  byId('pager').replaceChildren(...pager('row', pivot.rows, move), ...pager('column', pivot.columns, move));
  if (focused) byId(focused)?.focus();
  const troubles = pivot.cells.flat().filter((each) => each?.message && (each.status !== 'ok' || !each.text));
  const remarks = new Set([...pivot.held.map((level) => `Held: ${level}`), ...troubles.map((each) => `${each.status}: ${each.message}`)]);
  byId('remarks').replaceChildren(...[...remarks].slice(0, 12).map((remark) => element('li', {}, remark)));
}

/** Lists the rows that best keeps. */
export function showWinners({ keys, value, rows, count }) {
  const line = (row) => element('tr', {}, ...row.levels.map((level) => element('td', {}, level)),
    element('td', { className: row.status === 'ok' ? 'best' : row.status }, row.text), element('td', { className: 'remark' }, row.message));
  const caption = `The best${rows.length < count ? `: ${rows.length} of ${count.toLocaleString('en')} rows` : ''}`;
  byId('winners').replaceChildren(element('table', {}, element('caption', {}, caption),
    element('thead', {}, element('tr', {}, ...[...keys, value, ''].map(key))), element('tbody', {}, ...rows.map(line))));
}
