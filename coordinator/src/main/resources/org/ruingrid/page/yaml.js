// Writes a sweep as YAML. The coordinator does the reading.

const WIDTH = 88;
export const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

function flow(value) {
  if (Array.isArray(value)) return `[${value.map(flow).join(', ')}]`;
  if (isObject(value)) return `{${Object.entries(value).map(([key, item]) => `${flow(key)}: ${flow(item)}`).join(', ')}}`;
  return typeof value === 'string' && /^[a-z_][\w.-]*$/i.test(value) ? value : JSON.stringify(value);
}

/** The sections of a sweep get a line for each entry, and so does anything that is too long for one. */
function block(key, value, indent) {
  const start = `${indent}${flow(key)}:`;
  const isLong = `${start} ${flow(value)}`.length > WIDTH;
  if (isObject(value) && Object.keys(value).length && (isLong || (!indent && ['parameters', 'grid'].includes(key)))) {
    return [start, ...Object.entries(value).flatMap(([inner, item]) => block(inner, item, `${indent}  `))];
  }
  if (Array.isArray(value) && isLong && value.some(isObject)) return [start, ...value.map((item) => `${indent}  - ${flow(item)}`)];
  return [`${start} ${flow(value)}`];
}

export const toYaml = (sweep) => `${Object.entries(sweep).flatMap(([key, value]) => block(key, value, '')).join('\n')}\n`;
