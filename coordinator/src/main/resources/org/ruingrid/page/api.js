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

export async function download(path, fileName) {
  const href = URL.createObjectURL(await (await request(path)).blob());
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
