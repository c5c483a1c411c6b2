/** The part of Model-A (Tran's thesis, 2.3) that costs money: switches, homing, trunk counts and regions. Exact. */
import { sum } from '../../support/numbers.ts';
import { range } from '../../support/collections.ts';
import type { Program, Term } from '../highs.ts';
import type { Instance } from '../network/instance.ts';
import type { Layout } from '../network/layout.ts';
import { accessCosts, largestSwitchMbps, trunkCost, typesAt } from '../network/prices.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import { ones, scaled } from './flow.ts';
import { KeptChoices } from './kept-choices.ts';

/** A place for a switch. Access sites come first, in the order of `instance.candidates`. */
export interface Site {
  node: number;
  transit: boolean;
  /** The variable that says a switch stands here. */
  open: number;
  /** For an access site under two levels: per transit site, the variable that makes it the parent. */
  parents: Map<number, number>;
}

/** The variable that counts the trunks of one rate between two sites, and its upper bound. */
export interface TrunkCount {
  rate: number;
  variable: number;
  /** The variable that counts those of them that are new. */
  bought: number;
  most: number;
}

export interface SitePair {
  a: number;
  b: number;
  counts: TrunkCount[];
}

export interface Equipment {
  sites: Site[];
  /** Per group and site it may use, the variable that homes it there. */
  homes: Map<number, number>[];
  pairs: SitePair[];
  kept: KeptChoices;
}

/** A layout before its PVCs are routed. `sites` has each switch's site. */
export type Topology = Omit<Layout, 'pvcs'> & { sites: number[] };

function addHomes(program: Program, instance: Instance, sites: Site[]): Map<number, number>[] {
  return accessCosts(instance).map((costs, group) => {
    const pins = instance.groups[group].users.map((user) => instance.users[user].pinnedNode);
    const homes = new Map<number, number>();
    costs.forEach((cost, site) => {
      if (cost === Infinity || pins.some((pin) => pin >= 0 && pin !== sites[site].node)) return;
      const home = program.binary(cost);
      homes.set(site, home);
      program.implies(home, [sites[site].open]);
    });
    program.equal(ones(homes.values()), 1);
    return homes;
  });
}

/** Some optimum has no idle trunk but locked ones, and a connection passes a pair once: so connections limit the others. */
function addPairs(program: Program, instance: Instance, sites: Site[], kept: KeptChoices): SitePair[] {
  const crossing = instance.demands.filter(({ from, to }) => from !== to);
  const maxTrunks = instance.rates.map(({ usableMbps, lineMbps }) => {
    const connections = sum(crossing, ({ mbps, count }) => (mbps <= usableMbps + TOLERANCE ? count : 0));
    return Math.min(connections, Math.floor((largestSwitchMbps(instance) + TOLERANCE) / lineMbps));
  });
  const locked = Map.groupBy(instance.locks.trunksAmong(sites), ({ a, b, rate }) => `${a} ${b} ${rate}`);
  const pairs = sites.flatMap((_, b) =>
    range(b).map((a) => {
      const counts = maxTrunks.flatMap((maxInUse, rate) => {
        const least = locked.get(`${a} ${b} ${rate}`)?.length ?? 0;
        const most = least + maxInUse;
        const cost = trunkCost(instance.router, sites[a].node, sites[b].node, instance.rates[rate]);
        if (!most || cost === Infinity) return [];
        const variable = program.variable({ upper: most, integer: true });
        const bought = kept.trunks(variable, sites[a].node, sites[b].node, rate);
        program.variables[bought].cost = cost;
        if (least) program.atLeast([[variable, 1]], least);
        return { rate, most, variable, bought };
      });
      return { a, b, counts };
    }),
  );
  return pairs.filter(({ counts }) => counts.length);
}

function addSwitchTypes(program: Program, instance: Instance, { sites, homes, pairs }: Equipment): void {
  const ports = sites.map((): Term[] => []);
  homes.forEach((choices, group) => {
    for (const [site, home] of choices) ports[site].push([home, instance.groups[group].portsMbps]);
  });
  for (const { a, b, counts } of pairs) {
    for (const { rate, variable } of counts) {
      for (const end of [a, b]) ports[end].push([variable, instance.rates[rate].lineMbps]);
    }
  }
  sites.forEach(({ open }, site) => {
    const types = typesAt(instance, sites[site]);
    const chosen = types.map(({ cost }) => program.binary(cost));
    program.equal([...ones(chosen), [open, -1]], 0);
    // A capacity entered as "practically unlimited" would swamp the solver's tolerances.
    const maxMbps = sum(ports[site], ([variable, mbps]) => program.variables[variable].upper * mbps);
    const room = chosen.map((type, t): Term => [type, -Math.min(types[t].capacityMbps, maxMbps)]);
    program.atMost([...ports[site], ...room], 0);
  });
}

/** An access switch and a transit switch at one node share its site. */
function addSiteCosts(program: Program, { switchPrices }: Instance, { sites }: Equipment): void {
  for (const [node, atNode] of Map.groupBy(sites, (site) => site.node)) {
    if (!switchPrices.siteCosts[node]) continue;
    const paid = program.binary(switchPrices.siteCosts[node]);
    for (const { open } of atNode) program.implies(open, [paid]);
  }
}

function addRegions(program: Program, { rules }: Instance, { sites, pairs }: Equipment): void {
  const access = sites.filter(({ transit }) => !transit);
  sites.forEach(({ transit, open }, t) => {
    if (!transit) return;
    const children = access.map(({ parents }) => {
      const parent = program.binary();
      parents.set(t, parent);
      program.implies(parent, [open]);
      return parent;
    });
    if (rules.maxRegionSize < access.length) program.atMost([...ones(children), [open, -rules.maxRegionSize]], 0);
  });
  for (const { parents, open } of access) program.equal([...ones(parents.values()), [open, -1]], 0);

  for (const { a, b, counts } of pairs) {
    if (sites[a].transit) continue;
    const sameRegion = sites[a].parents.get(b) ?? program.binary();
    for (const { variable, most } of counts)
      program.atMost(
        [
          [variable, 1],
          [sameRegion, -most],
        ],
        0,
      );
    for (const [t, parent] of sites[b].parents) {
      const differ: Term[] = [
        [parent, 1],
        [sites[a].parents.get(t) as number, -1],
      ];
      for (const sign of [1, -1]) program.atMost([[sameRegion, 1], ...scaled(differ, sign)], 1);
    }
  }
}

function addLockedSwitches(program: Program, { locks }: Instance, { sites }: Equipment): void {
  for (const site of sites) {
    const lock = locks.at(site);
    if (!lock) continue;
    const parent = site.parents.get(sites.findIndex(({ node, transit }) => transit && node === lock.parentNode));
    program.equal([[parent ?? site.open, 1]], 1);
  }
}

/** New circuits are priced on their shortest routes, and a user's line at the least that it can cost. */
export function addEquipment(program: Program, instance: Instance): Equipment {
  const twoLevels = instance.rules.levels === 2;
  const sites = (twoLevels ? [false, true] : [false]).flatMap((transit) =>
    instance.candidates.map((node): Site => ({ node, transit, open: program.binary(), parents: new Map() })),
  );
  const [homes, kept] = [addHomes(program, instance, sites), new KeptChoices(program, instance)];
  const equipment = { sites, homes, pairs: addPairs(program, instance, sites, kept), kept };
  kept.limitTrunks();
  addSwitchTypes(program, instance, equipment);
  addSiteCosts(program, instance, equipment);
  if (twoLevels) addRegions(program, instance, equipment);
  addLockedSwitches(program, instance, equipment);
  return equipment;
}

export function readTopology({ sites, homes, pairs }: Equipment, values: Float64Array): Topology {
  const opened = range(sites.length).filter((site) => values[sites[site].open] > 0.5);
  const chosen = (choices: Map<number, number>): number =>
    opened.findIndex((site) => values[choices.get(site) ?? -1] > 0.5);
  return {
    sites: opened,
    switches: opened.map((s) => ({ node: sites[s].node, transit: sites[s].transit, parent: chosen(sites[s].parents) })),
    homeSwitch: homes.map(chosen),
    trunks: pairs.flatMap(({ a, b, counts }) =>
      counts.flatMap(({ rate, variable }) =>
        range(Math.round(values[variable])).map(() => ({ a: opened.indexOf(a), b: opened.indexOf(b), rate })),
      ),
    ),
  };
}
