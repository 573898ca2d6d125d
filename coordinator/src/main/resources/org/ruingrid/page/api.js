// The coordinator's API. The token lives in this tab's storage and travels only as a header.

const TOKEN = 'ruingrid-token';

export function setToken(token) {
  sessionStorage.setItem(TOKEN, token);
}

/** Returns the response, or throws an error that carries the problem's status, file and line. */
export async function request(path, options = {}) {
  const token = sessionStorage.getItem(TOKEN);
  let response;
  try {
    response = await fetch(`api/v1/${path}`, { ...options, headers: token ? { Authorization: `Bearer ${token}` } : {} });
  } catch {
    throw new Error('The coordinator cannot be reached.');
  }
  if (response.ok) return response;
  if (response.status === 401) dispatchEvent(new Event('unauthorized'));
  const problem = await response.json().catch(() => ({ detail: `The coordinator answered ${response.status}.` }));
  throw Object.assign(new Error(problem.detail), problem);
}

export const json = async (path, options) => (await request(path, options)).json();

export const text = async (path) => (await request(path)).text();

export function save(blob, fileName) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const download = async (path, fileName) => save(await (await request(path)).blob(), fileName);

export const SWEEP_FILE = 'sweep.yaml';

/** The options of a request that sends a sweep's text with its files, which is a map by name. */
export function upload(sweep, files) {
  const body = new FormData();
  body.append('sweep', new Blob([sweep]), SWEEP_FILE);
  files.forEach((file, name) => body.append('data', file, name));
  return { method: 'POST', body };
}
