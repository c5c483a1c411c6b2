/**
 * `maxPropagationMs`: light takes at most this long over a connection's working path, from user to user. It depends on
 * homing, trunks and SDH routes at once, so the search may break it, at a penalty.
 */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import { formatNumber } from '../../support/numbers.ts';
import type { Scenario } from '../../model/scenario.ts';
import { nameItem } from '../../model/validate.ts';
import { memo, minOf } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import type { SdhNetwork } from '../sdh/graph.ts';
import { ANY_CIRCUIT, SdhRouter } from '../sdh/router.ts';
import type { DesignRule, PathLimit } from './rule.ts';

const MS_PER_KM = 0.005;

function limitOf({ demands, links, design }: Scenario, sdh: SdhNetwork): Required<PathLimit> | undefined {
  const max = Float64Array.from(demands, (demand) => demand.maxPropagationMs ?? design?.maxPropagationMs ?? Infinity);
  if (max.every((ms) => ms === Infinity)) return undefined;
  const delays = Float64Array.from(links, ({ km }) => MS_PER_KM * km);
  return { max, perTrunk: 0, perLink: new SdhRouter(sdh, delays), penalty: 1 };
}

/** A path passes the nodes that its users are pinned to, or else some candidate node. */
function distantUsers({ scenario, sdh, demands, users, candidates }: Instance): Diagnostic[] {
  const limit = limitOf(scenario, sdh);
  if (!limit) return [];
  const paths = limit.perLink.for(ANY_CIRCUIT);
  const [sites, viaSite] = [new Set(candidates), new Map<string, number>()];
  return demands.flatMap(({ fromUser, toUser }, demand) => {
    const [from, to] = [users[fromUser], users[toUser]];
    const stops = [from.node, from.pinnedNode, to.pinnedNode, to.node].filter((node) => node >= 0);
    const ms = stops.some((node) => sites.has(node))
      ? stops.slice(1).reduce((total, node, i) => total + paths.from(stops[i])[node], 0)
      : memo(viaSite, stops.join(), () =>
          minOf(sites, (site) => paths.from(from.node)[site] + paths.from(to.node)[site]),
        );
    if (ms <= limit.max[demand] + 1e-6) return [];
    const { name, subjects } = nameItem('demands', demand, scenario.demands[demand]);
    return fault(
      `${name}: its shortest possible path is ${formatNumber(ms / MS_PER_KM, 1)} km, which takes ${formatNumber(ms, 3)} ms; the limit is ${formatNumber(limit.max[demand], 3)} ms.`,
      subjects,
      'Raise the propagation limit, give the demand one of its own, or add a shorter SDH link.',
    );
  });
}

export const PROPAGATION: DesignRule = {
  pathLimit: (scenario, _, sdh) => limitOf(scenario, sdh),
  obstacles: [distantUsers],
  beyondExact: ({ scenario, sdh }) => limitOf(scenario, sdh) && 'a propagation limit (maxPropagationMs)',
};
