/** Moves that change only paths: of flows over trunks, and of circuits through the SDH network. */
import { pick, shuffle } from '../../../support/random.ts';
import type { Flow } from '../../network/arc-loads.ts';
import type { NetworkTrunk } from '../../network/network.ts';
import { linksOf, type Routes } from '../../sdh/graph.ts';
import type { Trial } from '../trial.ts';
import { anyTrunk, flowOn, flowOverLimit, overloadedTrunk, stopsOf, type Move } from './choices.ts';

export const shortenFlow: Move = (trial) => {
  const flow = pick(trial.random, trial.network.flows);
  return flow?.path.length > 0 && trial.improve(flow) && trial.rightSize();
};

/** Bars a flow from one trunk of its path, and lets it push others aside. */
export function divert(trial: Trial, flow: Flow, barred: number): boolean {
  const { loads } = trial.network;
  const arc = barred & loads.mask;
  const usageCost = loads.usageCost[arc];
  loads.lift(flow);
  loads.usageCost[arc] = Infinity;
  const path = trial.router.find(flow, Infinity);
  loads.usageCost[arc] = usageCost;
  if (!path) return false;
  trial.network.land(flow, path);
  if (trial.network.energy > trial.ceiling) trial.relieve();
  return trial.rightSize();
}

export const divertFlow: Move = (trial) => {
  const trunk = (trial.random() < 0.7 && overloadedTrunk(trial)) || anyTrunk(trial);
  const flow = trunk && flowOn(trial, trunk);
  return flow !== undefined && divert(trial, flow, flow.path.find((arc) => arc >> 1 === trunk?.id) as number);
};

/** Routes a circuit afresh together with a few that share an SDH link with it or with its shortest route. */
export const rerouteCircuits: Move = ({ network, random }) => {
  const { links, instance, trunks, accessRoutes } = network;
  const at = Math.floor(random() * (accessRoutes.length + trunks.length));
  const [line, trunk] = [instance.users[at], trunks[at - accessRoutes.length]];
  const routes = line ? accessRoutes[at] : trunk.routes;
  const shortest = instance.router.routes(line ? network.accessCircuit(at) : network.trunkCircuit(trunk));
  if (!shortest || (routes === shortest && !links.isCrowded(routes) && !instance.inService)) return false;
  const link = pick(random, linksOf(shortest));
  const meets = (other: Routes): boolean =>
    (other.working.includes(link) || other.protection.includes(link)) && random() < 0.4;
  const users = [...accessRoutes.keys()].filter((user) => user !== at && meets(accessRoutes[user]));
  const others = trunks.filter((other) => other !== trunk && meets(other.routes));
  return line ? network.reroute([at, ...users], others) : network.reroute(users, [trunk, ...others]);
};

/** Takes a flow that is over a path limit, and gives it a direct trunk, or one of its circuits the route that uses least. */
export const meetPathLimit: Move = (trial) => {
  const { network, random } = trial;
  const { instance, homeSwitch } = network;
  const flow = flowOverLimit(trial);
  if (!flow) return false;
  const { perLink } = pick(random, instance.pathLimits);
  const straighten = (trunk: NetworkTrunk): void =>
    network.setTrunkRoutes(trunk, perLink?.routes(network.trunkCircuit(trunk)) ?? trunk.routes);
  if (flow.path.length > 0 && random() < 0.6) {
    const stops = random() < 0.5 ? [homeSwitch[flow.from], homeSwitch[flow.to]] : shuffle(random, stopsOf(trial, flow));
    const added = trial.join(stops[0], stops[1], trial.rateFor(flow.mbps));
    if (added && random() < 0.5) straighten(added);
    return added !== null && trial.improve(flow) && trial.rewired([], [added]);
  }
  const { fromUser, toUser } = instance.demands[flow.demand];
  for (const user of [fromUser, toUser]) {
    const routes = random() < 0.5 && perLink?.routes(network.accessCircuit(user));
    if (routes) network.setAccessRoutes(user, routes);
  }
  for (const arc of flow.path) if (random() < 0.5) straighten(network.trunkById[arc >> 1]);
  trial.improve(flow);
  return trial.rightSize();
};
