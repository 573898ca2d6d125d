// A sweep as an object, with its parameters and axes reached by dotted keys.

import { isObject } from './yaml.js';

const covers = (outer, key) => key === outer || key.startsWith(`${outer}.`);

export class SweepTree {
  constructor(sweep) {
    this.sweep = sweep;
    const written = Object.entries(isObject(sweep.parameters) ? sweep.parameters : {});
    sweep.parameters = {};
    // Whole objects first, so that the dotted keys into them survive.
    written.sort(([one], [other]) => one.split('.').length - other.split('.').length).forEach(([key, value]) => this.set(key, value));
  }

  get(key) {
    return key.split('.').reduce((node, part) => (isObject(node) && Object.hasOwn(node, part) ? node[part] : undefined), this.sweep.parameters);
  }

  /** An undefined value removes the key. */
  set(key, value) {
    const parts = key.split('.');
    const last = parts.pop();
    if (value === undefined && this.get(key) === undefined) return;
    const parent = parts.reduce((node, part) => {
      if (!Object.hasOwn(node, part) || !isObject(node[part])) node[part] = {};
      return node[part];
    }, this.sweep.parameters);
    if (value === undefined) delete parent[last];
    else parent[last] = value;
  }

  axis(key) {
    return this.sweep.grid?.[key];
  }

  /** Whether anything is given at a key or below it, as a parameter or as an axis. */
  has(key) {
    return this.get(key) !== undefined || Object.keys(this.sweep.grid ?? {}).some((axis) => covers(key, axis));
  }

  isInScenarios(key) {
    const { scenarios } = this.sweep;
    return Array.isArray(scenarios) && scenarios.some((scenario) => [scenario, scenario.grid ?? {}].flatMap(Object.keys).some((own) => covers(own, key)));
  }

  vary(key, levels) {
    this.set(key, undefined);
    this.sweep.grid = { ...this.sweep.grid, [key]: levels };
  }

  /** Removes a parameter, the axes into it, and what refers to those. */
  remove(key) {
    const { sweep } = this;
    this.set(key, undefined);
    for (const axis of Object.keys(sweep.grid ?? {}).filter((each) => covers(key, each))) {
      delete sweep.grid[axis];
      for (const [section, list] of [['table', 'rows'], ['table', 'columns'], ['summary', 'over'], ['best', 'over']]) {
        if (!sweep[section]?.[list]) continue;
        sweep[section][list] = [sweep[section][list]].flat().filter((each) => each !== axis);
        if (list === 'over' && !sweep[section].over.length) delete sweep[section];
      }
    }
    if (sweep.grid && !Object.keys(sweep.grid).length) delete sweep.grid;
  }
}
