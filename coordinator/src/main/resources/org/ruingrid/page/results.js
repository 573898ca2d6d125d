// The results of one sweep. The coordinator cuts out and draws what is shown, so the size of the sweep does not matter here.

import { download, json, text } from './api.js';
import { byId, element, latestOnly, option, reporting, setText, warningsOf } from './dom.js';
import { showPivot, showWinners } from './pivot.js';
import { followPoints } from './points.js';
import { describe } from './sweeps.js';

const ROLES = { rows: 'rows, or x axis', columns: 'columns, or lines', held: 'held at' };
const inTurn = latestOnly();
let sweep = null;
let dimensions = [];
let hasBest = false;
let corner = { row: 0, column: 0 };

const kind = () => byId('view').elements.kind.value;

const cells = () => (byId('all-cells').checked ? 'all' : 'reduced');

const explain = () => byId('explain').checked;

function viewQuery() {
  const keys = (role) => dimensions.filter((each) => each.role.value === role).flatMap((each) => each.keys).join(',');
  const level = (each) => Math.max(0, Math.min(each.size - 1, Math.floor(each.level.value) - 1));
  return { rows: keys('rows'), columns: keys('columns'), value: byId('value').value, at: dimensions.map(level).join(','), cells: cells(), explain: explain() };
}

function chartPath(extra) {
  const log = (byId('log-x').checked ? 'x' : '') + (byId('log-y').checked ? 'y' : '') || 'none';
  return `sweeps/${sweep.id}/chart?${new URLSearchParams({ ...viewQuery(), kind: kind() === 'pivot' ? 'auto' : kind(), log, ...extra })}`;
}

function showChart(svg) {
  byId('display').replaceChildren(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
  followPoints();
  byId('pager').replaceChildren();
  byId('remarks').replaceChildren();
}

function draw() {
  byId('tip').hidden = true;
  byId('value-label').hidden = kind() === 'fit';
  byId('dimensions').hidden = kind() === 'fit';
  byId('log-y-label').hidden = kind() === 'pivot' || kind() === 'fit';
  byId('log-x-label').hidden = kind() !== 'line';
  dimensions.forEach((each) => { each.level.hidden = each.role.value !== 'held'; });
  if (kind() !== 'pivot') return inTurn(() => text(chartPath({ width: Math.max(280, Math.min(1200, byId('display').clientWidth)) })), showChart);
  const move = (edge, first) => reporting(() => {
    corner[edge] = first;
    return draw();
  })();
  return inTurn(() => json(`sweeps/${sweep.id}/pivot?${new URLSearchParams({ ...viewQuery(), ...corner })}`), (pivot) => showPivot(pivot, byId('value').value, move));
}

function controlsOf(dimension) {
  const name = dimension.keys.join(', ');
  const role = element('select', { name }, ...Object.entries(ROLES).map(([value, label]) => option(value, label)));
  role.value = dimension.role;
  const level = dimension.levels.length
    ? element('select', { ariaLabel: `Level of ${name}` }, ...dimension.levels.map((label, i) => option(i + 1, label)))
    : element('input', { ariaLabel: `Number of the level of ${name}`, type: 'number', min: 1, max: dimension.size, value: 1 });
  return { ...dimension, role, level, controls: element('div', { className: 'bar' }, element('label', {}, `${name} `, role), level) };
}

function showState() {
  setText(byId('results-title'), sweep.name);
  setText(byId('results-state'), `${sweep.model} · ${describe(sweep)}`);
}

async function showAxes() {
  const axes = await json(`sweeps/${sweep.id}/axes?cells=${cells()}`);
  corner = { row: 0, column: 0 };
  dimensions = axes.dimensions.map(controlsOf);
  hasBest = axes.best;
  byId('all-cells-label').hidden = !axes.summary && !axes.best;
  byId('dimensions').replaceChildren(...dimensions.map((each) => each.controls));
  byId('value').replaceChildren(...axes.values.map((value) => option(value)));
  byId('value').value = axes.value;
  return axes;
}

async function drawAll() {
  const { id } = sweep;
  const [winners] = await Promise.all([hasBest && json(`sweeps/${id}/best`), draw()]);
  if (winners && sweep?.id === id) showWinners(winners);
}

export async function showResults(id) {
  sweep = await json(`sweeps/${id}`);
  byId('all-cells').checked = false;
  const axes = await showAxes();
  Object.assign(byId('explain'), { checked: axes.explain, disabled: axes.explain });
  history.replaceState(null, '', `#${id}`);
  byId('fit-tab').hidden = !axes.fits;
  if (axes.fits || kind() === 'fit') byId('view').elements.kind.value = axes.fits ? 'fit' : 'pivot';
  byId('winners').replaceChildren();
  byId('results-warnings').replaceChildren(...warningsOf(sweep));
  byId('results').hidden = false;
  showState();
  byId('results-title').focus();
  await drawAll();
}

/** Follows the sweep that is shown, and draws again when more of it is done. */
export async function refreshResults() {
  if (!sweep) return;
  const before = sweep;
  const now = await json(`sweeps/${before.id}`).catch((problem) => (problem.status === 404 ? null : Promise.reject(problem)));
  if (sweep !== before) return;
  sweep = now;
  byId('results').hidden = !now;
  if (!now) return history.replaceState(null, '', location.pathname);
  showState();
  if (now.done !== before.done) await drawAll();
}

byId('view').onsubmit = (event) => event.preventDefault();
byId('view').onchange = reporting(async ({ target }) => {
  if (target.id === 'all-cells') await showAxes();
  corner = { row: 0, column: 0 };
  return draw();
});
byId('downloads').onclick = reporting(({ target: { dataset: { format } } }) => {
  if (!format) return undefined;
  const name = sweep.name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') + (sweep.state === 'done' ? '' : '-partial');
  const path = format === 'svg' ? chartPath({}) : `sweeps/${sweep.id}/results?format=${format}&partial=true&cells=${cells()}&explain=${explain()}`;
  return download(path, `${name}.${format === 'table' ? 'txt' : format}`);
});
