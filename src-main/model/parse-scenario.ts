import { formatNumber } from '../support/numbers.ts';
import { existingFaults } from './assets.ts';
import { fault, InputError, MAX_SOUGHT, tooManyErrors, type Diagnostic } from './diagnostic.ts';
import { LIMITS } from './limits.ts';
import { lockFaults } from './locks.ts';
import { scenarioSchema } from './scenario-schema.ts';
import { SCENARIO_FORMAT, SCENARIO_VERSION, type Scenario } from './scenario.ts';
import { nameItem, refuseOtherFormat, validate } from './validate.ts';

type NamedList = 'nodes' | 'links' | 'rates' | 'switchTypes' | 'users';

function refuseOversize(input: Record<string, unknown>): void {
  for (const list of ['nodes', 'users', 'demands'] as const) {
    const items = input[list];
    if (Array.isArray(items) && items.length > LIMITS[list]) {
      throw new InputError(
        `The scenario has ${formatNumber(items.length)} ${list}; the limit is ${formatNumber(LIMITS[list])}.`,
      );
    }
  }
}

function crossCheck(scenario: Scenario): Diagnostic[] {
  const faults: Diagnostic[] = [];
  const report = (list: NamedList | 'demands', index: number, cause: string): void => {
    const { name, subjects } = nameItem(list, index, scenario[list][index]);
    if (faults.push(fault(`${name}: ${cause}.`, subjects)) >= MAX_SOUGHT) throw tooManyErrors(faults);
  };
  const idsOf = (list: NamedList): Set<string> => {
    const ids = new Set<string>();
    scenario[list].forEach(({ id }, i) => {
      if (ids.has(id)) report(list, i, 'id is used more than once');
      ids.add(id);
    });
    return ids;
  };
  const known = { node: idsOf('nodes'), rate: idsOf('rates'), user: idsOf('users') };
  idsOf('links');
  idsOf('switchTypes');

  const refer = (
    list: NamedList | 'demands',
    i: number,
    field: string,
    kind: keyof typeof known,
    id?: string,
  ): void => {
    if (id !== undefined && !known[kind].has(id)) report(list, i, `${field} is "${id}", but no ${kind} has that id`);
  };
  scenario.nodes.forEach((node, i) => {
    if ((node.lon === undefined) !== (node.lat === undefined)) report('nodes', i, 'lon and lat must be given together');
    if ((node.x === undefined) !== (node.y === undefined)) report('nodes', i, 'x and y must be given together');
  });
  scenario.links.forEach((link, i) => {
    refer('links', i, 'a', 'node', link.a);
    refer('links', i, 'b', 'node', link.b);
  });
  scenario.rates.forEach((rate, i) => {
    if (rate.payloadMbps > rate.lineMbps) report('rates', i, 'payloadMbps must not exceed lineMbps');
  });
  scenario.users.forEach((user, i) => {
    refer('users', i, 'node', 'node', user.node);
    refer('users', i, 'rate', 'rate', user.rate);
    refer('users', i, 'switchAt', 'node', user.switchAt);
  });
  scenario.demands.forEach((demand, i) => {
    refer('demands', i, 'from', 'user', demand.from);
    refer('demands', i, 'to', 'user', demand.to);
  });
  return faults;
}

/** All that `parseScenario` checks beyond the shape. */
export function checkReferences(scenario: Scenario): void {
  refuseOversize(scenario);
  const faults = [...crossCheck(scenario), ...lockFaults(scenario), ...existingFaults(scenario)];
  if (faults.length) throw new InputError(faults);
}

/** Checks parsed JSON as a scenario: shape, limits, unique ids and references. Throws an InputError. */
export function parseScenario(input: unknown): Scenario {
  refuseOtherFormat(input, SCENARIO_FORMAT, SCENARIO_VERSION);
  refuseOversize(input);
  const scenario = validate(scenarioSchema, input, 'Scenario');
  checkReferences(scenario);
  return scenario;
}
