// Builds elements. Strings become text nodes, so nothing that a user wrote is ever parsed as markup.

export const byId = (id) => document.getElementById(id);

export function element(name, properties = {}, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  node.append(...children);
  return node;
}

export const option = (value, text = value) => element('option', { value }, text);

export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

/** Changes text only if it differs, so that a screen reader does not announce it again. */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** Wraps a user's action, so that its failure shows at the top of the page. */
export const reporting = (action) => async (event) => {
  try {
    await action(event);
    setText(byId('notice'), '');
  } catch (problem) {
    setText(byId('notice'), problem.message);
    byId('notice').scrollIntoView({ block: 'nearest' });
  }
};

/** Returns a function that runs a request, and shows its answer only if no later one has started. */
export function latestOnly() {
  let latest = 0;
  return async (request, show) => {
    const number = ++latest;
    const answer = await request();
    if (number === latest) show(answer);
  };
}

export const warningsOf = ({ warnings = [] }) => warnings.map((each) => element('p', { className: 'warning' }, `Warning: ${each}`));
