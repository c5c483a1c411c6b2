/** Moves that change only paths: of flows over trunks, and of circuits through the SDH network. */
import { pick } from '../../../model/random.ts';
import { linksOf, type Routes } from '../../sdh/network.ts';
import { anyTrunk, flowOn, overloadedTrunk, type Move } from './choices.ts';

export const shortenFlow: Move = (trial) => {
  const flow = pick(trial.random, trial.overlay.flows);
  return flow?.path.length > 0 && trial.improve(flow) && trial.rightSize();
};

/** Bars a flow from one trunk of its path, and lets it push others aside. */
export const divertFlow: Move = (trial) => {
  const { lanes } = trial.overlay;
  const trunk = (trial.random() < 0.7 && overloadedTrunk(trial)) || anyTrunk(trial);
  const flow = trunk && flowOn(trial, trunk);
  if (!flow) return false;
  const lane = (flow.path.find((arc) => arc >> 1 === trunk.id) as number) & lanes.mask;
  const toll = lanes.toll[lane];
  lanes.lift(flow);
  lanes.toll[lane] = Infinity;
  const path = trial.router.find(flow, Infinity);
  lanes.toll[lane] = toll;
  if (!path) return false;
  lanes.land(flow, path);
  if (trial.overlay.energy > trial.ceiling) trial.relieve();
  return trial.rightSize();
};

/** Routes a circuit afresh together with a few that share an SDH link with it or with its shortest route. */
export const rerouteCircuits: Move = ({ overlay, random }) => {
  const { ledger, instance, trunks, accessRoutes, homeSwitch } = overlay;
  const at = Math.floor(random() * (accessRoutes.length + trunks.length));
  const [line, trunk] = [instance.users[at], trunks[at - accessRoutes.length]];
  const routes = line ? accessRoutes[at] : trunk.routes;
  const shortest = line
    ? instance.reaches(line.vc4, instance.protectAccess).routes(line.node, homeSwitch[line.group].node)
    : instance.reaches(instance.rates[trunk.rate].vc4, instance.protectTrunks).routes(trunk.a.node, trunk.b.node);
  if (!shortest || (routes === shortest && !ledger.overflows(routes, 0))) return false;
  const link = pick(random, linksOf(shortest));
  const meets = (other: Routes): boolean =>
    (other.working.includes(link) || other.protection.includes(link)) && random() < 0.4;
  const users = [...accessRoutes.keys()].filter((user) => user !== at && meets(accessRoutes[user]));
  const others = trunks.filter((other) => other !== trunk && meets(other.routes));
  return line ? overlay.reroute([at, ...users], others) : overlay.reroute(users, [trunk, ...others]);
};
