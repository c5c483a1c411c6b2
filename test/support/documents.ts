/** Fresh copies of the documents that many tests start from. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const repoPath = (path) => join(import.meta.dirname, '../..', path);
export const readRepoText = (path) => readFileSync(repoPath(path), 'utf8');

export const smallScenario = () => JSON.parse(readRepoText('examples/small-1.json'));
export const smallPlan = () => JSON.parse(readRepoText('test/fixtures/small-1.plan.json'));

/** Nodes A, B and C in a triangle, with users at A and C, and a valid plan with a switch at B and at C. */
export function triangle() {
  const scenario = {
    format: 'trunkline-scenario',
    version: 1,
    name: 'triangle',
    nodes: [{ id: 'A' }, { id: 'B' }, { id: 'C' }],
    links: [
      { id: 'AB', a: 'A', b: 'B', km: 10 },
      { id: 'BC', a: 'B', b: 'C', km: 20 },
      { id: 'CA', a: 'C', b: 'A', km: 40 },
    ],
    rates: [
      { id: 'STM-1', lineMbps: 155.52, payloadMbps: 149.76, vc4: 1, g1: 1, g2: 7 },
      { id: 'STM-4', lineMbps: 622.08, payloadMbps: 599.04, vc4: 4, g1: 3, g2: 11 },
    ],
    switchTypes: [{ id: 'small', capacityMbps: 2500, cost: 1000 }],
    cost: { perHop: 5, perKm: 2 },
    users: [
      { id: 'a', node: 'A', rate: 'STM-1', ports: 2 },
      { id: 'c', node: 'C', rate: 'STM-4' },
    ],
    demands: [{ from: 'a', to: 'c', mbps: 100, count: 2 }],
    design: {},
  };
  const plan = {
    format: 'trunkline-plan',
    version: 1,
    switches: [
      { id: 'SB', node: 'B', type: 'small', role: 'access' },
      { id: 'SC', node: 'C', type: 'small', role: 'access' },
    ],
    access: [
      { user: 'a', switch: 'SB', route: ['AB'] },
      { user: 'c', switch: 'SC', route: [] },
    ],
    trunks: [{ id: 'T', a: 'SB', b: 'SC', rate: 'STM-4', route: ['BC'] }],
    pvcs: [{ demand: 0, count: 2, trunks: ['T'] }],
    cost: { total: 2221 },
  };
  return { scenario, plan };
}
