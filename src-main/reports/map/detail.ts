/** The level of detail of a large plan on a page, which cannot be zoomed. */
import { detailAt, MAX_TRUNKS_IN_FULL } from '../../map/detail.ts';
import type { PlanFile, Trunk } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { countOf, formatNumber, listOf, sum } from '../../support/numbers.ts';
import type { LegendEntry } from '../legend.ts';

/** A map that has a page to itself has more room than the window's. */
const PAGE_LEVEL = 2;

interface Options {
  overview?: boolean;
  /** By switch. Without it the caller marks every switch. */
  portsMbps?: Map<string, number>;
  /** The trunks are only the background of these, all of which the caller draws. */
  background?: string;
}

/** The trunks to draw. For a large plan also the nodes whose switches are marked, and a note on what is left out. */
export function pageDetail(
  scenario: Scenario,
  plan: PlanFile,
  { overview, portsMbps, background }: Options,
): { trunks: Trunk[]; sites?: Set<string>; note: LegendEntry[] } {
  if (plan.trunks.length <= MAX_TRUNKS_IN_FULL) return { trunks: plan.trunks, note: [] };
  const [switches, rates, links] = [byId(plan.switches), byId(scenario.rates), byId(scenario.links)];
  const endsOf = ({ a, b }: Trunk): string[] => [a, b].map((id) => lookUp(switches, id).node).sort();
  const bundles = [...Map.groupBy(plan.trunks, (trunk) => JSON.stringify(endsOf(trunk))).values()].map((trunks) => {
    const [a, b] = endsOf(trunks[0]);
    const length = sum(trunks[0].route, (id) => links.get(id)?.km ?? 0);
    return { a, b, trunks, length, mbps: sum(trunks, ({ rate }) => rates.get(rate)?.lineMbps ?? 0) };
  });
  const sizes = [...Map.groupBy(plan.switches, ({ node }) => node)].map(([node, here]): [string, number] => [
    node,
    sum(here, ({ id }) => portsMbps?.get(id) ?? 0),
  ]);
  // Trunks within one node have no line, so they take no place from those that have.
  const lines = bundles.filter(({ a, b }) => a !== b);
  const detail = detailAt(overview ? 0 : PAGE_LEVEL, lines, new Map(sizes));
  const trunks = detail.bundles.flatMap((bundle) => bundle.trunks);
  const lighter = sum(lines, (bundle) => bundle.trunks.length) - trunks.length;
  const smaller = portsMbps ? plan.switches.filter(({ node }) => !detail.switches.has(node)).length : 0;
  const leftOut = [
    ...(lighter ? [`the lightest ${formatNumber(lighter)} of ${countOf(plan.trunks.length, 'trunk')}`] : []),
    ...(smaller ? [countOf(smaller, 'small switch', 'small switches')] : []),
    ...(overview && plan.access.some(({ route }) => route.length) ? ['the access lines'] : []),
  ];
  const text = background
    ? `All ${background} are drawn. Of the other trunks, the lightest are left out.`
    : `Parallel trunks are one line. Left out: ${listOf(leftOut)}.`;
  return { trunks, sites: detail.switches, note: leftOut.length ? [{ text }] : [] };
}
