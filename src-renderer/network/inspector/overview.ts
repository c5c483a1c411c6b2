/** The inspector's content when nothing is selected. */
import { RULE_LIST, ruleUnit, ruleValueText } from '../../../src-main/model/design-rules.ts';
import { countOf, formatNumber, sum } from '../../../src-main/support/numbers.ts';
import type { Plan } from '../../../src-main/model/plan.ts';
import { linesOf } from '../../../src-main/model/survivability.ts';
import { formatCost, formatKm, formatMbps, formatSeconds, formatShare, formatVc4 } from '../../components/units.ts';
import { methodTitle } from '../../design/run.ts';
import type { NetworkView } from '../../state/network-view.ts';
import { fact, type Row, type Section } from './details.ts';

export function planSections(view: NetworkView, plan: Plan): Section[] {
  const line = (kind: 'rate' | 'switchType', id: string, noun: string, count: number, cost: number): Row[] =>
    count ? [{ label: `${formatNumber(count)} × ${id} ${noun}`, value: formatCost(cost), subject: { kind, id } }] : [];
  const { rates, switchTypes, links } = view.scenario;
  const [{ charges }, { expansions = [] }] = [view, plan];
  const [{ moves }, sites] = [charges.bill, [...new Set(plan.switches.map(({ node }) => node))]];
  const other = (label: string, cost: number): Row[] => fact(label, cost ? formatCost(cost) : null);
  const equipment = [
    ...Object.entries({ access: 'switch', transit: 'transit switch' }).flatMap(([role, noun]) =>
      switchTypes.flatMap(({ id }) => {
        const own = plan.switches.filter((item) => item.type === id && item.role === role);
        return line(
          'switchType',
          id,
          noun,
          own.length,
          sum(own, (item) => charges.switch(item).cost),
        );
      }),
    ),
    ...rates.flatMap(({ id }) => {
      const lines = plan.access.filter(({ user }) => view.user(user).rate === id);
      return line(
        'rate',
        id,
        'access',
        sum(lines, (it) => linesOf(it).length * (view.user(it.user).ports ?? 1)),
        sum(lines, (it) => charges.access(it).cost),
      );
    }),
    ...rates.flatMap(({ id }) => {
      const trunks = plan.trunks.filter(({ rate }) => rate === id);
      return line(
        'rate',
        id,
        'trunk',
        trunks.length,
        sum(trunks, (trunk) => charges.trunk(trunk).cost),
      );
    }),
    ...other(
      countOf(sites.length, 'site'),
      sum(sites, (node) => charges.site(node).cost),
    ),
    ...other(
      countOf(
        sum(expansions, ({ count }) => count),
        'SDH expansion',
      ),
      sum(expansions, ({ link }) => charges.expansion(link).cost),
    ),
    ...other(
      `${countOf(moves.length, 'user')} moved`,
      sum(moves, ({ oneOff }) => oneOff),
    ),
  ];
  const payloadMbps = sum(plan.trunks, ({ rate }) => view.rate(rate).payloadMbps);
  const { edited } = plan;
  const figures = [
    ...fact(
      'Mean trunk load',
      payloadMbps ? formatShare(sum(plan.trunks, (trunk) => view.trunkMbps(trunk)) / payloadMbps) : null,
    ),
    ...fact('SDH transport', `${formatVc4(Math.round(sum(links, (link) => view.linkVc4(link) * link.km)))}·km`),
    ...fact('Lower bound', plan.lowerBound ? formatCost(plan.lowerBound) : null),
    ...fact('Classic method', plan.classicCost === null ? 'No plan in this run' : null),
    ...fact(
      'Method',
      `${methodTitle(plan.method)}, ${edited ? countOf(edited.count, 'edit') : formatSeconds(plan.seconds)}`,
    ),
    ...fact('Cost as designed', edited?.designedCost == null ? null : formatCost(edited.designedCost)),
    ...fact('Seed', plan.options?.seed?.toString()),
    ...fact('MENTOR alpha', plan.options?.alpha?.toString()),
    ...fact('Minimum utilisation', plan.options?.minUtilisation?.toString()),
  ];
  return [
    { title: 'Equipment', rows: equipment },
    { title: 'Plan', rows: figures },
  ];
}

export function scenarioSections(view: NetworkView, asDesigned = false): Section[] {
  const { scenario, rules } = view;
  const { years, discountRate = 0 } = scenario.horizon ?? {};
  const rows = [
    ...fact('Fibre length', formatKm(Math.round(sum(scenario.links, ({ km }) => km)))),
    ...fact('Traffic', formatMbps(sum(scenario.demands, (demand) => view.demandMbps(demand)))),
    ...fact('Price per link (γ)', formatCost(scenario.cost.perHop)),
    ...fact('Price per km (λ)', formatCost(scenario.cost.perKm)),
    ...fact('Yearly per link', scenario.cost.perHopPerYear ? formatCost(scenario.cost.perHopPerYear) : null),
    ...fact('Yearly per km', scenario.cost.perKmPerYear ? formatCost(scenario.cost.perKmPerYear) : null),
    ...fact('Horizon', years ? `${countOf(years, 'year')} at ${formatNumber(100 * discountRate)}\u00a0%` : null),
    ...RULE_LIST.flatMap(([name, rule]) => {
      const text = `${ruleValueText(rule, rules[name])} ${ruleUnit(rule) ?? ''}`.trim();
      return fact(rule.label, rule.text(rules[name]) ? text : null);
    }),
  ];
  return [{ title: asDesigned ? 'Scenario as designed' : 'Scenario', rows }];
}
