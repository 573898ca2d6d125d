// The live lists of sweeps and workers. Entries are updated in place, so the keyboard keeps its focus.

import { json, request, text } from './api.js';
import { byId, count, element, reporting, setText } from './dom.js';
import { edit } from './editor.js';

const PAGE = 8;
const entries = new Map();
let offset = 0;

export const isOpen = (sweep) => sweep.state === 'queued' || sweep.state === 'running';

export function describe(sweep) {
  const done = sweep.state === 'done' ? '' : `${sweep.done.toLocaleString('en')} of `;
  const troubles = ['inexact', 'undefined', 'failed'].filter((status) => sweep[status]).map((status) => `${sweep[status]} ${status}`);
  return [sweep.state, done + count(sweep.cells, 'cell'), ...troubles, sweep.message].filter(Boolean).join(' · ');
}

function newEntry(sweep, show) {
  const button = (className, label, action) => element('button', { className: `link ${className}`, onclick: reporting(action) }, label);
  const change = async (path, method) => {
    await request(path, { method });
    await refreshLists(show);
  };
  return element('li', {},
    button('name', sweep.name, () => show(sweep.id)),
    element('progress', { max: sweep.cells, ariaLabel: `Progress of ${sweep.name}` }),
    element('p', { className: 'state muted' }),
    element('div', { className: 'bar' },
      button('edit', 'Edit', async () => {
        await edit(await text(`sweeps/${sweep.id}/source`));
        byId('source').focus();
      }),
      button('cancel', 'Cancel', () => change(`sweeps/${sweep.id}/cancel`, 'POST')),
      button('delete', 'Delete', () => confirm(`Delete “${sweep.name}” and its results?`) && change(`sweeps/${sweep.id}`, 'DELETE'))));
}

function showSweeps(page, show) {
  for (const [id, entry] of entries) {
    if (!page.sweeps.some((sweep) => sweep.id === id)) {
      entry.remove();
      entries.delete(id);
    }
  }
  page.sweeps.forEach((sweep, place) => {
    if (!entries.has(sweep.id)) entries.set(sweep.id, newEntry(sweep, show));
    const entry = entries.get(sweep.id);
    if (byId('sweeps').children[place] !== entry) byId('sweeps').insertBefore(entry, byId('sweeps').children[place] ?? null);
    entry.setAttribute('aria-current', location.hash === `#${sweep.id}`);
    Object.assign(entry.querySelector('progress'), { value: sweep.done, hidden: sweep.state === 'done' });
    entry.querySelector('.cancel').hidden = !isOpen(sweep);
    setText(entry.querySelector('.state'), describe(sweep));
  });
  byId('no-sweeps').hidden = page.sweeps.length > 0;
  byId('sweep-pages').hidden = offset === 0 && !page.next;
  const turn = (by) => reporting(() => {
    offset += by;
    return refreshLists(show);
  });
  Object.assign(byId('newer'), { disabled: offset === 0, onclick: turn(-PAGE) });
  Object.assign(byId('older'), { disabled: !page.next, onclick: turn(PAGE) });
}

function showWorkers(workers) {
  const lines = workers.map((each) => `${each.address} · ${each.busy} of ${count(each.threads, 'thread')} busy · ${count(each.cells, 'cell')}`);
  if (!lines.length) lines.push('None. Start one with “ruingrid worker --join”, or give the coordinator --threads.');
  byId('workers').replaceChildren(...lines.map((line) => element('li', { className: 'muted' }, line)));
}

/** Fetches both lists; show opens the results of a sweep. */
export async function refreshLists(show) {
  const [page, workers] = await Promise.all([json(`sweeps?limit=${PAGE}&offset=${offset}`), json('workers')]);
  showSweeps(page, show);
  showWorkers(workers);
}
