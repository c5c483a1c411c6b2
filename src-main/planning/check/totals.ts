/** The plan check of what adds up: ports, loads and SDH capacity. */
import { fault, type Diagnostic, type Subject } from '../../model/diagnostic.ts';
import type { PlanFile, PlanRoutes } from '../../model/plan.ts';
import type { Rate, Scenario } from '../../model/scenario.ts';
import { linesOf } from '../../model/survivability.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { formatNumber, sum } from '../../support/numbers.ts';
import { about, bandwidthOf, SLACK } from './paths.ts';

interface Circuits {
  count: number;
  rate: Rate;
  switches: string[];
  links: string[];
}

interface Usage {
  switchPortsMbps: Map<string, number>;
  /** From its `a`, and from its `b`. */
  trunkLoads: Map<string, number[]>;
  linkVc4: Map<string, number>;
}

/** Each access line and trunk: how many circuits of which rate, the switches they end at, and the links they take. */
function circuitsIn(scenario: Scenario, plan: PlanFile): Record<'access' | 'trunks', Circuits[]> {
  const [rates, users] = [byId(scenario.rates), byId(scenario.users)];
  const linksOf = ({ route, protectionRoute }: PlanRoutes): string[] => [...route, ...(protectionRoute ?? [])];
  return {
    access: plan.access.flatMap((line) => {
      const { rate, ports = 1 } = lookUp(users, line.user);
      return linesOf(line).map((each) => ({
        count: ports,
        rate: lookUp(rates, rate),
        switches: [each.switch],
        links: linksOf(each),
      }));
    }),
    trunks: plan.trunks.map((trunk) => ({
      count: 1,
      rate: lookUp(rates, trunk.rate),
      switches: [trunk.a, trunk.b],
      links: linksOf(trunk),
    })),
  };
}

function usageOf(scenario: Scenario, plan: PlanFile): Usage {
  const usage: Usage = {
    switchPortsMbps: new Map(),
    linkVc4: new Map(),
    trunkLoads: new Map(plan.trunks.map(({ id }) => [id, [0, 0]])),
  };
  const add = (totals: Map<string, number>, id: string, amount: number): unknown =>
    totals.set(id, (totals.get(id) ?? 0) + amount);
  for (const { count, rate, switches, links } of Object.values(circuitsIn(scenario, plan)).flat()) {
    for (const id of switches) add(usage.switchPortsMbps, id, count * rate.lineMbps);
    for (const id of links) add(usage.linkVc4, id, count * rate.vc4);
  }
  const [trunks, homeSwitch] = [byId(plan.trunks), new Map(plan.access.map((line) => [line.user, line.switch]))];
  for (const pvc of plan.pvcs) {
    const demand = scenario.demands[pvc.demand];
    const mbps = pvc.count * bandwidthOf(demand, scenario);
    let at = homeSwitch.get(demand.from);
    for (const id of pvc.trunks) {
      const [{ a, b }, load] = [lookUp(trunks, id), lookUp(usage.trunkLoads, id)];
      load[at === a ? 0 : 1] += mbps;
      if (demand.duplex) load[at === a ? 1 : 0] += mbps;
      at = at === a ? b : a;
    }
  }
  return usage;
}

export function* capacityFaults(scenario: Scenario, plan: PlanFile): Generator<Diagnostic> {
  const maxUtilisation = scenario.design?.maxUtilisation ?? 1;
  const [types, rates] = [byId(scenario.switchTypes), byId(scenario.rates)];
  const { switchPortsMbps, trunkLoads, linkVc4 } = usageOf(scenario, plan);
  function* over(name: string, subjects: Subject[], used: number, room: number, unit: string): Generator<Diagnostic> {
    if (used <= room + SLACK) return;
    const [needs, has, short] = [used, room, used - room].map((value) => `${formatNumber(value)} ${unit}`);
    yield fault(`${name} needs ${needs} and has ${has}: ${short} short.`, subjects);
  }
  for (const { id, type } of plan.switches) {
    const { capacityMbps } = lookUp(types, type);
    yield* over(
      `Switch "${id}", for its ports,`,
      about('switch', id),
      switchPortsMbps.get(id) ?? 0,
      capacityMbps,
      'Mbit/s',
    );
  }
  for (const { id, a, b, rate } of plan.trunks) {
    const [fromAMbps, fromBMbps] = lookUp(trunkLoads, id);
    const room = lookUp(rates, rate).payloadMbps * maxUtilisation;
    const name = `Trunk "${id}", from "${fromAMbps >= fromBMbps ? a : b}",`;
    yield* over(name, about('trunk', id), Math.max(fromAMbps, fromBMbps), room, 'Mbit/s');
  }
  const expansionsOf = Map.groupBy(plan.expansions ?? [], ({ link }) => link);
  for (const { id, vc4, expansion } of scenario.links) {
    const steps = expansionsOf.get(id) ?? [];
    for (const { count } of steps) {
      if (!expansion) yield fault(`SDH link "${id}" is expanded, but has no expansion on offer.`, about('link', id));
      else if (count < 1 || !Number.isInteger(count))
        yield fault(`The expansion of SDH link "${id}" has the count ${count}.`, about('link', id));
    }
    const room = (vc4 ?? Infinity) + sum(steps, ({ count }) => count * (expansion?.vc4 ?? 0));
    yield* over(`SDH link "${id}"`, about('link', id), linkVc4.get(id) ?? 0, room, 'VC-4');
  }
}
