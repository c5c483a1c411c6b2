/** Applies edits to the demand lines of an exported file. */
import { splitToFit } from '../../editing/traffic/connections.ts';
import { designRules, type DesignRules } from '../../model/design-rules.ts';
import type { Demand, Scenario } from '../../model/scenario.ts';
import { splitIntoConnections, type BulkDemand } from '../draft/demands.ts';
import type { DraftDemand, NetworkDraft } from '../draft/draft.ts';
import { defaultRates } from '../draft/price-list.ts';
import { fitPorts, userDirectory } from '../draft/users.ts';
import { errorAt } from '../source.ts';
import { sameNumber, type Edits } from './edits.ts';
import type { ShownDemand } from './view.ts';

/** A file shows cell rates. An on-off source keeps its shape, so its effective bandwidth scales with its peak. */
function resized(demand: Demand, shownMbps: number, mbps: number, largestMbps: number, rules: DesignRules): Demand {
  const { onOff, count = 1 } = demand;
  const overhead = demand.overhead ?? rules.overhead;
  if (sameNumber(mbps, shownMbps)) return demand;
  if (!onOff) return splitToFit({ ...demand, mbps: mbps / count / overhead }, largestMbps / overhead);
  const factor = mbps / shownMbps;
  return { ...demand, onOff: { ...onOff, peakMbps: onOff.peakMbps * factor, meanMbps: onOff.meanMbps * factor } };
}

/** `lines` are those that each demand was exported as; `ids` gives the scenario's id of each of the file's nodes. */
export function restoreDemands(
  scenario: Scenario,
  draft: NetworkDraft,
  lines: Map<Demand, ShownDemand[]>,
  ids: Map<string, string>,
  edits: Edits,
  notes: string[],
): void {
  const mbpsOf = ({ value }: DraftDemand): number => value * (draft.unitMbps ?? 1);
  const byLineId = Map.groupBy(draft.demands, ({ id }) => id);
  const unclaimed = new Set(draft.demands);
  const fastestMbps = Math.max(...scenario.rates.map(({ payloadMbps }) => payloadMbps));
  const rules = designRules(scenario);
  const largestMbps = fastestMbps * rules.maxUtilisation;
  const undirected = scenario.demands.length > 0 && scenario.demands.every(({ duplex }) => duplex);
  const busier = new Set<string>();

  scenario.demands = scenario.demands.flatMap((demand) => {
    const shown = lines.get(demand) ?? [];
    const values = shown.map(({ id, from, to }) => {
      const found = byLineId.get(id)?.find((line) => line.from === from && line.to === to);
      return found && unclaimed.delete(found) ? mbpsOf(found) : undefined;
    });
    if (shown.every(({ mbps }, i) => sameNumber(mbps, values[i]))) return demand;
    edits.record('demand', values.some(Boolean) ? 'changed' : 'removed', shown[0].id);
    if (shown.some(({ mbps }, i) => (values[i] ?? 0) > mbps)) busier.add(demand.from).add(demand.to);
    // The two directions of a duplex demand part if they were edited differently.
    const forth = { ...demand, duplex: false };
    const parts =
      shown.length === 1 || values[0] === values[1]
        ? [demand]
        : [forth, { ...forth, from: demand.to, to: demand.from }];
    return parts.flatMap((part, i) => (values[i] ? resized(part, shown[i].mbps, values[i], largestMbps, rules) : []));
  });

  const { userAtNode, created } = userDirectory(scenario);
  const added = [...unclaimed].flatMap((line): BulkDemand | [] => {
    const [from, to] = [line.from, line.to].map((end) => {
      const node = ids.get(end);
      if (node === undefined) throw errorAt(line.place, `a demand ends at "${end}", but no node has that id.`);
      return userAtNode(node);
    });
    edits.record('demand', 'added', line.id ?? '');
    busier.add(from).add(to);
    return { from, to, duplex: undirected, mbps: mbpsOf(line) / rules.overhead };
  });
  if (!busier.size) return;
  if (!scenario.rates.length) scenario.rates = defaultRates(added.map(({ mbps }) => mbps));
  scenario.demands = scenario.demands.concat(splitIntoConnections(added, scenario, notes));
  fitPorts(scenario, created, busier, notes);
}
