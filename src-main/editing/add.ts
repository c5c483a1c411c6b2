/** Each adds one object, fills in the fields left out, and returns its id. */
import { InputError } from '../model/diagnostic.ts';
import type { Rate, Scenario, SdhLink, SdhNode, SwitchType, User } from '../model/scenario.ts';
import { measuredKm } from './courses.ts';
import { idMaker, itemOf, plain } from './lists.ts';

/** The length of a link whose ends have no coordinates. */
const UNKNOWN_KM = 100;
const STM_1 = { lineMbps: 155.52, payloadMbps: 149.76, vc4: 1, g1: 1, g2: 8000 };

function append<T extends { id: string }>(list: T[], stem: string, fields: Omit<T, 'id'> & { id?: string }): string {
  const { id = idMaker(list)(stem), ...rest } = fields;
  list.push({ id, ...rest } as T);
  return id;
}

export function addNode(scenario: Scenario, fields: Partial<SdhNode> = {}): string {
  return append(scenario.nodes, 'N', fields);
}

/** Without `km`, its length follows the coordinates of its ends. */
export function addLink(scenario: Scenario, fields: Pick<SdhLink, 'a' | 'b'> & Partial<SdhLink>): string {
  const { a, b, km } = fields;
  if (a === b) throw new InputError(`A link needs two different nodes, and both ends are "${a}".`);
  const measured = measuredKm(itemOf(scenario, 'node', a), itemOf(scenario, 'node', b));
  const length = km === undefined ? { km: measured ?? UNKNOWN_KM, autoKm: true } : { km };
  return append(scenario.links, 'L', { ...fields, ...length });
}

/** Without `rate`, it gets that of the last user, or else STM-1, or else the first in the price list. */
export function addUser(scenario: Scenario, fields: Pick<User, 'node'> & Partial<User>): string {
  const { rates, users } = scenario;
  const rate = fields.rate ?? users.at(-1)?.rate ?? (rates.find(({ id }) => id === 'STM-1') ?? rates.at(0))?.id;
  if (rate === undefined)
    throw new InputError('A user needs a rate, and the price list has none. Add one under Costs.');
  return append(users, 'U', { ...fields, rate });
}

/** Starts as a copy of the last rate. */
export function addRate(scenario: Scenario, fields: Partial<Rate> = {}): string {
  return append(scenario.rates, 'Rate ', { ...STM_1, ...plain(scenario.rates).at(-1), id: undefined, ...fields });
}

/** Starts as a copy of the last type. */
export function addSwitchType(scenario: Scenario, fields: Partial<SwitchType> = {}): string {
  const last = plain(scenario.switchTypes).at(-1);
  return append(scenario.switchTypes, 'Type ', {
    capacityMbps: 2500,
    cost: 120_000,
    ...last,
    id: undefined,
    ...fields,
  });
}

/** Joins the nodes in a closed ring of new links, and returns the links' ids. */
export function addRing(scenario: Scenario, nodeIds: string[]): string[] {
  if (new Set(nodeIds).size < 3) throw new InputError('A ring needs three nodes or more.');
  const ring = idMaker(plain(scenario.links).map((link) => ({ id: link.ring ?? '' })))('R');
  return nodeIds.map((a, i) => addLink(scenario, { a, b: nodeIds[(i + 1) % nodeIds.length], ring }));
}
