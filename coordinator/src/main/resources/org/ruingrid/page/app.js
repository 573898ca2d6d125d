// Starts the page, asks for the token if one is needed, and keeps the live parts fresh.

import { setToken } from './api.js';
import { byId, reporting, setText } from './dom.js';
import { startEditor } from './editor.js';
import './guide.js';
import { refreshResults, showResults } from './results.js';
import { refreshLists } from './sweeps.js';

const REFRESH_MILLIS = 700;
let isStarted = false;
let hasFailed = false;

async function start() {
  await startEditor(showResults);
  isStarted = true;
  if (/^#\w+$/.test(location.hash)) await reporting(() => showResults(location.hash.slice(1)))();
}

async function refresh() {
  try {
    if (byId('sign-in').hidden) {
      if (!isStarted) await start();
      await Promise.all([refreshLists(showResults), refreshResults()]);
      byId('main').hidden = false;
      if (hasFailed) setText(byId('notice'), '');
      hasFailed = false;
    }
  } catch (problem) {
    hasFailed = true;
    if (problem.status !== 401) setText(byId('notice'), problem.message);
  }
  setTimeout(refresh, REFRESH_MILLIS);
}

addEventListener('unauthorized', () => {
  if (byId('token').value) setText(byId('notice'), 'That token is not right.');
  byId('main').hidden = true;
  byId('sign-in').hidden = false;
  byId('token').select();
});

byId('sign-in').onsubmit = (event) => {
  event.preventDefault();
  setToken(byId('token').value.trim().replace(/[^ -~]/g, '?'));
  byId('sign-in').hidden = true;
};

refresh();
