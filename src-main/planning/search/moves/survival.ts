/** Moves for restoration: they change backups, and the SDH routes that decide what fails together. */
import { pick, randomIndex, shuffle } from '../../../support/random.ts';
import type { Flow } from '../../network/arc-loads.ts';
import { nodesAlong } from '../../sdh/graph.ts';
import type { Trial } from '../trial.ts';
import { anyTrunk, overloadedTrunk, type Move } from './choices.ts';
import { divert } from './routing.ts';

const MAX_REROUTED_TOGETHER = 12;

/** An arc, by choice an overloaded one, and the flows whose backups overload it or set its spare. */
function bindingFlows(trial: Trial): { arc: number; flows: Flow[] } {
  const { network, random, router } = trial;
  const trunk = (random() < 0.7 && overloadedTrunk(trial)) || anyTrunk(trial);
  if (!trunk || !network.backups) return { arc: -1, flows: [] };
  const arcs = shuffle(random, [2 * trunk.id, (2 * trunk.id + 1) & network.loads.mask]);
  const arc = arcs.find((one) => network.loads.isOver(one)) ?? arcs[0];
  const flows = network.backups.flowsBinding(arc);
  router.steps += 5 + flows.length;
  return { arc, flows: shuffle(random, flows) };
}

export const rerouteBackup: Move = (trial) => {
  const { survival, network, random } = trial;
  const flow = pick(random, network.flows);
  if (!survival || !flow?.recovery?.backups.length) return false;
  survival.protect(flow, survival.anyStyle());
  return trial.rightSize();
};

/** Several failures can need the same spare, so that no flow saves any by leaving alone. */
export const shareSpare: Move = (trial) => {
  const { flows } = bindingFlows(trial);
  const some = flows.slice(0, Math.ceil(MAX_REROUTED_TOGETHER ** trial.random()));
  return some.length > 0 && trial.survival?.settle(some, trial.survival.anyStyle()) === true && trial.rightSize();
};

/** Gives a flow another working path, so that its backups are needed in other failures. */
export const divertBindingFlow: Move = (trial) => {
  const [flow] = bindingFlows(trial).flows;
  return flow?.path.length > 0 && divert(trial, flow, pick(trial.random, flow.path));
};

/** Adds a short cut across part of a backup. */
export const addSpareTrunk: Move = (trial) => {
  const { network, random, survival } = trial;
  const { arc, flows } = bindingFlows(trial);
  const crosses = (hop: number): boolean => hop >> 1 === arc >> 1;
  const backup = flows[0]?.recovery?.backups.find(({ path }) => path.some(crosses));
  if (!backup || !survival) return false;
  const stops = [backup.start, ...backup.path.map((hop) => network.switchById[network.arcHead[hop]])];
  let first = backup.path.findIndex(crosses);
  let last = first + 1;
  while (first > 0 && random() < 0.4) first--;
  while (last < backup.path.length && random() < 0.4) last++;
  const added = trial.join(stops[first], stops[last], randomIndex(random, network.trunkById[arc >> 1].rate + 1));
  if (!added) return false;
  trial.attract(added);
  return survival.settle(flows.slice(0, 4 * MAX_REROUTED_TOGETHER)) && trial.finish(added.cost);
};

/** Takes a trunk off a link or a node of its route, away from its neighbours' routes, or back to its shortest. */
export const rerouteTrunk: Move = (trial) => {
  const { network, random, survival } = trial;
  const { instance, links } = network;
  const trunk = anyTrunk(trial);
  if (!trunk?.routes.working.length || !survival) return false;
  const [circuit, old, draw] = [network.trunkCircuit(trunk), trunk.routes, random()];
  network.setTrunkRoutes(trunk, { working: [], protection: [] });
  let routes = draw < 0.3 ? links.choose(circuit) : draw < 0.5 ? survival.diverseRoutes(trunk) : null;
  if (!routes) {
    const weights = links.weightsFor(circuit);
    const node =
      draw < 0.65 ? pick(random, nodesAlong(instance.sdh, old.working, circuit.from).slice(1, -1)) : undefined;
    for (const link of node === undefined
      ? [pick(random, old.working)]
      : instance.sdh.arcsAt[node].map((arc) => arc >> 1))
      weights[link] = Infinity;
    routes = instance.router.routesUnder(circuit, weights);
    trial.router.steps += weights.length >> 3;
  }
  if (!routes || routes.working.join() === old.working.join()) return false;
  network.setTrunkRoutes(trunk, routes);
  return trial.finish(trunk.cost);
};

export const rescueFlow: Move = (trial) => {
  const { network, random, router, survival } = trial;
  if (!survival?.backups.strandedFlows) return false;
  const stranded = network.flows.filter(({ recovery }) => recovery?.stranded.length);
  router.steps += network.flows.length >> 5;
  for (const flow of shuffle(random, stranded).slice(0, MAX_REROUTED_TOGETHER)) survival.rescue(flow);
  return trial.rightSize();
};
