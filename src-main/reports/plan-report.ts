/** The report of one plan. */
import { planFigures } from '../comparison/figures.ts';
import type { PlanFigures, Tally } from '../model/comparison.ts';
import { boundFor, claimText, gapPercent, isWideGap } from '../model/bound.ts';
import { formatShare, summariseFailures, type FailureSummary } from '../model/failures.ts';
import { nodePositions } from '../map/positions.ts';
import { countOf, formatFixed, formatNumber, listOf } from '../support/numbers.ts';
import { waysText } from '../model/survival-choices.ts';
import type { Plan, PlanFile } from '../model/plan.ts';
import type { MapLayer } from '../model/report-options.ts';
import type { Scenario } from '../model/scenario.ts';
import { planVerdict, VERDICT_TITLES, verdictText, type Verdict } from '../model/verdict.ts';
import { evaluatePlan } from '../performance/evaluate.ts';
import { analyseFailures } from '../planning/failures/failures.ts';
import { totalTitle } from '../wording/costs.ts';
import { abridged, cellText } from './cells.ts';
import { costBars } from './cost-bars.ts';
import type { Drawing } from './drawing.ts';
import { layerContent } from './map/layers.ts';
import { drawMap } from './map/map.ts';
import { poster, POSTER_MAP_HEIGHT } from './map/poster.ts';
import { plannedOf, type Planned } from './planned.ts';
import { bylineOf, WHOLE, type Headline, type Report, type ReportContext } from './report.ts';
import { buyListSection } from './sections/buy-list.ts';
import { circuitsSection } from './sections/circuits.ts';
import { equipmentSection } from './sections/equipment.ts';
import { availabilityText, failuresSection, failureVerdict } from './sections/failures.ts';
import { attachmentsOf, inputsSection, methodText, networkText, rulesText, trafficText } from './sections/inputs.ts';
import { survivabilityTables } from './sections/survivability.ts';
import { performanceSection, performanceVerdict } from './sections/performance.ts';

/** Heights of maps: on the summary, two on a page, and one on a page. */
const HEIGHT = { summary: 325, half: 280, whole: 640, worthAPage: 400 };
/** A network with more nodes and trunks than this gets a page for each map, unless it is wide and flat. */
const SMALL_NETWORK = 45;

const tallyText = (tallies: Tally[]): string =>
  listOf(
    tallies.map(({ id, count }) => `${formatNumber(count)}\u00a0×\u00a0${abridged(id, 24)}`),
    3,
  );

function gapHeadline({ plan, money }: Planned, figures: PlanFigures, verdict: Verdict): Omit<Headline, 'label'> {
  const { provenGap, lowerBound } = figures;
  if (!verdict.costStands) return { value: 'Not given', detail: 'The plan is not ready' };
  if (provenGap === null) {
    const elsewhere = lowerBound === null && plan.lowerBound != null;
    return {
      value: 'Not known',
      detail: elsewhere ? 'The bound is for another scenario' : 'No lower bound was proven',
    };
  }
  const floor = provenGap ? `under ${formatNumber(Math.floor(lowerBound ?? 0))} ${money.unit}` : 'less';
  const detail = plan.provenFor ? `No valid plan costs ${floor}` : 'As the plan’s file says; not verified';
  if (isWideGap(provenGap)) return { value: 'Over 100 %', detail };
  return provenGap ? { value: gapPercent(provenGap) / 100, number: 'share', detail } : { value: 'Optimal', detail };
}

function headlines(planned: Planned, figures: PlanFigures, verdict: Verdict, failures: FailureSummary): Headline[] {
  const { cost, money } = planned;
  const bought = `Worst failure loses ${formatShare(failures.worst?.share ?? 0)}; down ${formatNumber(failures.downMinutesPerYear, 0)} min a year`;
  return [
    { label: totalTitle(planned.scenario), value: cost.total, ...money, detail: bought, pagesOnlyDetail: true },
    { label: 'Proven gap to the optimum', ...gapHeadline(planned, figures, verdict) },
    { label: 'Switches', value: figures.switchCount, number: WHOLE, detail: tallyText(figures.switchesByType) },
    { label: 'Trunks', value: figures.trunkCount, number: WHOLE, detail: tallyText(figures.trunksByRate) },
  ];
}

function capacityText(
  { vc4Km, unusedShare, trunkCount, meanHops, longestHops }: PlanFigures,
  { pvcs }: PlanFile,
): string {
  const sdh = `The plan takes ${formatNumber(vc4Km, 0)} VC-4·km of SDH capacity.`;
  if (!trunkCount) return sdh;
  const unless = pvcs.some(({ backups }) => backups?.length)
    ? ' until a failure, when backups take their spare from it'
    : '';
  return `${sdh} ${cellText(unusedShare, 'share')} of the trunks' payload is unused${unless}. A connection crosses ${formatFixed(meanHops, 1)} trunks on average, and ${longestHops} at most.`;
}

/** The plan must be valid. */
export function planReport(scenario: Scenario, plan: PlanFile, context: ReportContext): Report {
  const planned = plannedOf(scenario, plan, context.currency);
  const [figures, evaluation, failures] = [
    planFigures(scenario, plan),
    evaluatePlan(scenario, plan),
    analyseFailures(scenario, plan),
  ];
  const verdict = planVerdict(scenario, evaluation);
  const positions = nodePositions(scenario);
  const mapOf = (layer: MapLayer, height: number): Drawing => drawMap(positions, layerContent(planned, layer), height);
  const large = scenario.nodes.length + plan.trunks.length > SMALL_NETWORK;
  const mapHeight = large && mapOf('sdh', HEIGHT.whole).height > HEIGHT.worthAPage ? HEIGHT.whole : HEIGHT.half;
  const findings: [string, string][] = [
    ['Network', `${networkText(scenario)} ${trafficText(scenario)}`],
    [
      'Design',
      `${methodText(plan)}. ${rulesText(scenario)} ${abridged(waysText((plan as Partial<Plan>).ways, planned.costText), 300)}`.trim(),
    ],
    ['Capacity', capacityText(figures, plan)],
    ['Performance', performanceVerdict(evaluation)],
    ['Failures', `${failureVerdict(failures)} Availability is ${availabilityText(failures)}`],
  ];
  return {
    kind: 'Network plan',
    title: scenario.name || 'Untitled',
    byline: bylineOf(context),
    attachments: attachmentsOf(scenario, plan),
    sections: [
      {
        title: 'Summary',
        blocks: [
          {
            kind: 'verdict',
            ready: verdict.status === 'ready',
            title: VERDICT_TITLES[verdict.status],
            text: verdictText(verdict),
          },
          { kind: 'headlines', items: headlines(planned, figures, verdict, summariseFailures(failures)) },
          {
            kind: 'figure',
            drawing: costBars([{ name: '', cost: planned.cost }], planned.money.number, planned.currency),
          },
          { kind: 'figure', drawing: mapOf('both', HEIGHT.summary) },
          { kind: 'facts', items: findings },
        ],
      },
      ...(scenario.existing ? [buyListSection(planned)] : []),
      {
        title: 'Maps',
        blocks: [
          { kind: 'figure', title: 'ATM layer', drawing: mapOf('atm', mapHeight) },
          { kind: 'figure', title: 'SDH layer', drawing: mapOf('sdh', mapHeight) },
        ],
      },
      equipmentSection(planned),
      circuitsSection(planned),
      performanceSection(evaluation),
      failuresSection(failures, survivabilityTables(planned, failures)),
      inputsSection(planned),
    ],
  };
}

/** One of the report's maps, to stand alone. */
export function planPoster(scenario: Scenario, plan: PlanFile, layer: MapLayer, { currency }: ReportContext): Drawing {
  const planned = plannedOf(scenario, plan, currency);
  const facts = [
    `${totalTitle(scenario)} ${planned.costText(planned.cost.total)}`,
    planVerdict(scenario, {}).costStands
      ? claimText(planned.cost.total, boundFor(scenario, plan), !!plan.provenFor)
      : 'not ready',
    countOf(plan.switches.length, 'switch', 'switches'),
    countOf(plan.trunks.length, 'trunk'),
  ];
  const map = drawMap(nodePositions(scenario), layerContent(planned, layer), POSTER_MAP_HEIGHT);
  return poster(scenario.name, facts.filter(Boolean).join('  ·  '), map);
}
