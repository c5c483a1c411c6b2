/** The one step from what files say to a scenario that can be designed. */
import type { Scenario } from '../../model/scenario.ts';
import { networkPieces } from '../../model/verdict.ts';
import { byId } from '../../support/collections.ts';
import { countOf, listOf } from '../../support/numbers.ts';
import { mergeById, mergeDemands, mergeLinks, mergeNodes } from '../merge.ts';
import { errorAt } from '../source.ts';
import { draftDemands, splitIntoConnections, type Scaling } from './demands.ts';
import type { NetworkDraft } from './draft.ts';
import { draftLinks } from './links.ts';
import { attachTraffic, keepApart, keepLinksApart, replaceUuids } from './namesakes.ts';
import { draftNodes } from './nodes.ts';
import { defaultRates, defaultSwitchTypes, offerFittingRates } from './price-list.ts';
import { fitPorts, userDirectory } from './users.ts';

/** Adds the drafts to `scenario`. All nodes go in before any link or demand, so files may come in any order. Returns the warnings. */
export function addDrafts(scenario: Scenario, drafts: NetworkDraft[], scaling: Scaling, notes: string[]): string[] {
  const known = byId(scenario.nodes);
  replaceUuids(drafts, scenario);
  const warnings: string[] = [];
  const oldLinkCount = scenario.links.length;
  const of = ({ file }: NetworkDraft, note: string): string => (drafts.length > 1 ? `${file}: ${note}` : note);
  const forEachDraft = <T>(step: (draft: NetworkDraft, notes: string[]) => T): T[] =>
    drafts.map((draft) => {
      const own: string[] = [];
      const result = step(draft, own);
      notes.push(...own.map((note) => of(draft, note)));
      return result;
    });

  forEachDraft((draft, own) => {
    if (!draft.nodes.length && !draft.links.length && !draft.demands.length && !draft.users && !draft.joined) {
      throw errorAt({ file: draft.file }, 'the file has no nodes, links or demands.');
    }
    attachTraffic(draft, drafts, scenario, own);
    keepApart(draft, scenario, known, own);
    mergeNodes(scenario, draftNodes(draft, own), own);
  });
  keepLinksApart(drafts);
  const nodes = byId(scenario.nodes);
  forEachDraft((draft, own) => mergeLinks(scenario, draftLinks(draft, nodes, own), own, draft.warnings));
  warnOfIslands(scenario, warnings);

  const listed = drafts.flatMap(({ users = [] }) => users);
  scenario.users = mergeById(scenario.users, listed, 'user', notes);
  const { userAt, created } = userDirectory(scenario);
  const junctions = new Set(drafts.flatMap((draft) => draft.nodes.flatMap(({ id, junction }) => (junction ? id : []))));
  for (const { id } of scenario.nodes) if (!listed.length && !known.has(id) && !junctions.has(id)) userAt(id);
  const demands = forEachDraft((draft, own) => draftDemands(draft, scaling, userAt, own));
  const bulk = demands.flat();
  const homing = byId(drafts.flatMap((draft) => draft.nodes.filter(({ dualHomed }) => dualHomed !== undefined)));
  for (const user of [...created, ...listed])
    if (homing.has(user.node)) user.dualHomed ??= homing.get(user.node)?.dualHomed;

  const defaults: string[] = [];
  if (!scenario.rates.length) {
    scenario.rates = defaultRates(bulk.map(({ mbps }) => mbps));
    defaults.push(`rates ${listOf(scenario.rates.map(({ id }) => id))}`);
  }
  offerFittingRates(scenario, scenario.links.slice(oldLinkCount), notes, warnings);
  forEachDraft((draft, own) =>
    mergeDemands(scenario, splitIntoConnections(demands[drafts.indexOf(draft)], scenario, own), own),
  );
  const busier = new Set(bulk.flatMap(({ from, to }) => [from, to]));
  for (const { id, ports } of listed) if (ports) busier.delete(id);
  fitPorts(scenario, created, busier, notes);
  if (!scenario.switchTypes.length) {
    scenario.switchTypes = defaultSwitchTypes(scenario);
    defaults.push(
      `switch types ${listOf(
        scenario.switchTypes.map(({ id }) => id),
        20,
      )}`,
    );
  }
  // Notes stay with the scenario and go into its reports, so they must still be true once prices and traffic are entered.
  if (defaults.length) notes.push(`No prices were imported, so these began as placeholders: ${defaults.join('; ')}.`);
  if (!scenario.demands.length)
    notes.push('No demands were imported. A design needs no trunks until traffic is added.');
  forEachDraft((draft, own) => own.push(...draft.notes));
  return [...drafts.flatMap((draft) => draft.warnings.map((warning) => of(draft, warning))), ...warnings];
}

/** Names the nodes that no path joins to the largest piece of the network. */
export function warnOfIslands(scenario: Scenario, warnings: string[]): void {
  const pieces = scenario.links.length ? networkPieces(scenario) : [];
  if (pieces.length < 2) return;
  const largest = new Set(pieces[0]);
  const apart = scenario.nodes.filter(({ id }) => !largest.has(id)).map(({ id, name }) => name || id);
  warnings.push(
    `The network is in ${countOf(pieces.length, 'piece')}, and no traffic can pass between them. ${countOf(apart.length, 'node has', 'nodes have')} no path to the rest: ${listOf(apart)}.`,
  );
}
