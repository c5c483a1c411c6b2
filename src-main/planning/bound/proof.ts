/** Picks the relaxations that suit a scenario, and works on them in turn. */
import type { Instance } from '../network/instance.ts';
import { BranchAndBound, type Proof } from './branch-and-bound.ts';
import { trafficCommodities } from './commodities.ts';
import { FlowRelaxation } from './flow-relaxation.ts';

/** The most pairs of sites times commodities. */
const MAX_FLOWS = 1e7;

function* prove(instance: Instance): Proof {
  const sites = instance.candidates.length;
  const maxCommodities = MAX_FLOWS / (sites ** 2 / 2) - sites;
  if (!instance.groups.length || maxCommodities < 1) return;
  const traffic = trafficCommodities(instance, maxCommodities);
  if (traffic.length > maxCommodities) return;
  const flows = new BranchAndBound(new FlowRelaxation(instance, traffic));
  yield* flows.begin();
  yield* flows.deepen();
}

/** The scenario must have a valid plan. */
export async function startProof(instance: Instance): Promise<Proof> {
  return prove(instance);
}
