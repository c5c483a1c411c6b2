/** A plan as it runs during one failure, in the terms of its file. */
import type { FailedElement } from '../../model/failures.ts';
import type { EvaluatedFailure } from '../../model/performance.ts';
import type { PlanFile, Pvc, StandbyLine, Trunk } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { lookUp } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import { exposureOf, findElement } from './exposure.ts';
import { Restoration } from './restoration.ts';

export interface CarriedPvc extends Pick<Pvc, 'demand' | 'count' | 'trunks'> {
  /** The access lines at its ends. Without them, it takes its users' first lines. */
  ends?: [StandbyLine, StandbyLine];
}

export interface PlanUnderFailure {
  failure: EvaluatedFailure;
  /** The connections that are up, each on the path that it takes. */
  pvcs: CarriedPvc[];
  /** The others, counted by demand. */
  down: Map<number, number>;
  downCircuits: Set<StandbyLine | Trunk>;
  /** Those on their protection route. */
  switchedCircuits: Set<StandbyLine | Trunk>;
}

/** Throws an InputError if there is no such element, or a circuit has no whole route or a connection no whole path. */
export function planUnder(scenario: Scenario, plan: PlanFile, failed: FailedElement): PlanUnderFailure {
  const exposure = exposureOf(scenario, plan);
  const element = findElement(exposure, failed);
  const { kind, id, name, breaks, switchesOver } = exposure.elements[element];
  const state = new Restoration(exposure).stateAfter(element);
  const access = new Map(plan.access.map((line) => [line.user, line]));
  const firstLines = scenario.users.map((user) => lookUp(access, user.id));
  const circuits = [...plan.trunks, ...firstLines, ...firstLines.flatMap(({ standby }) => standby ?? [])];
  const [hit, down] = [new Set(state.hit), new Map<number, number>()];
  for (const { flow, count } of state.lost) down.set(flow.demand, count + (down.get(flow.demand) ?? 0));
  const downCircuits = new Set(breaks.map((c) => circuits[c]));
  const staying = exposure.network.flows
    .filter((flow) => !hit.has(flow))
    .map(({ demand, count, path }) => ({ demand, count, trunks: path.map((arc) => plan.trunks[arc >> 1].id) }));
  const restored = state.restored.map(({ flow: { demand }, count, backup }): CarriedPvc => {
    const [from, to] = backup.circuits.map((c) => circuits[c] as StandbyLine);
    return { demand, count, trunks: backup.trunks, ends: [from, to] };
  });
  return {
    failure: {
      kind,
      id,
      name,
      trunks: plan.trunks.filter((trunk) => downCircuits.has(trunk)).map((trunk) => trunk.id),
      users: firstLines.filter((line) => downCircuits.has(line)).map(({ user }) => user),
      downDemands: down.size,
      downConnections: sum(state.lost, ({ count }) => count),
    },
    pvcs: [...staying, ...restored],
    down,
    downCircuits,
    switchedCircuits: new Set(switchesOver.map((c) => circuits[c])),
  };
}
