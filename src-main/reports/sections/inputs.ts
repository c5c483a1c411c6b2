/** What a plan was made from, and how to make it again. */
import { connectionMbps } from '../../model/bandwidth.ts';
import { hasRunningCosts } from '../../model/cost.ts';
import { DEMAND_RULES, designRules, RULE_LIST } from '../../model/design-rules.ts';
import { DESIGN_DEFAULTS, designOptionsSchema, type DesignOptions } from '../../model/design.ts';
import { bufferCellsOf } from '../../model/performance.ts';
import type { PlanFile } from '../../model/plan.ts';
import type { Demand, Scenario } from '../../model/scenario.ts';
import { listOf, countOf, formatNumber, sum } from '../../support/numbers.ts';
import { briefName, decimalsFor, priceStyle } from '../cells.ts';
import type { Planned } from '../planned.ts';
import { tableOf, WHOLE, type Attachment, type Field, type Section, type Table } from '../report.ts';

const METHODS: Record<string, string | undefined> = {
  classic: 'Classic (ADD and MENTOR)',
  search: 'Search',
  exact: 'Exact (integer programming)',
  manual: 'Changed by hand',
};

/** A plan from another program may have none, or something else under the name. */
const optionsOf = (plan: PlanFile): DesignOptions | undefined =>
  designOptionsSchema.safeParse((plan as { options?: unknown }).options).data;

export function methodText(plan: PlanFile): string {
  const { seed, toTarget } = optionsOf(plan) ?? {};
  const parts = [
    plan.method === undefined
      ? 'Not recorded'
      : Object.hasOwn(METHODS, plan.method)
        ? METHODS[plan.method]
        : briefName(plan.method),
    toTarget && 'designed to target',
    seed !== undefined && `seed ${seed}`,
    plan.method !== 'manual' && plan.seconds && `${formatNumber(plan.seconds, 1)} s`,
  ];
  return parts.filter(Boolean).join(', ');
}

export function repeatText(plan: PlanFile, scenarioFile: string): string {
  const options = optionsOf(plan);
  if (!options || plan.method === 'manual') return 'No design run gives this plan. It is attached as it stands.';
  const { method, seconds, seed, iterations, threads, alpha, minUtilisation, toTarget } = options;
  const flags = Object.entries({
    method,
    time: seconds,
    seed,
    iterations,
    threads,
    alpha: alpha === DESIGN_DEFAULTS.alpha ? undefined : alpha,
    'min-utilisation': minUtilisation === DESIGN_DEFAULTS.minUtilisation ? undefined : minUtilisation,
  });
  const given = flags.flatMap(([flag, value]) => (value === undefined ? [] : `--${flag} ${value}`));
  return ['trunkline plan', scenarioFile, ...given, ...(toTarget ? ['--to-target'] : [])].join(' ');
}

export function trafficText(scenario: Scenario): string {
  const { demands } = scenario;
  const rules = designRules(scenario);
  const mbps = sum(demands, (demand) => (demand.count ?? 1) * connectionMbps(demand, rules));
  const connections = sum(demands, ({ count = 1 }) => count);
  return `${countOf(scenario.users.length, 'user')} with ${countOf(connections, 'connection')} in ${countOf(demands.length, 'demand')}, ${formatNumber(mbps, 1)} Mbit/s in all, counting duplex connections once.`;
}

export function networkText({ nodes, links }: Scenario): string {
  return `${countOf(nodes.length, 'node')} and ${countOf(links.length, 'SDH link')}, ${formatNumber(
    sum(links, ({ km }) => km),
    0,
  )} km long.`;
}

export function rulesText(scenario: Scenario): string {
  const values = designRules(scenario);
  const { switches = [], trunks = [] } = scenario.locked ?? {};
  const locks = `${countOf(switches.length, 'switch', 'switches')} and ${countOf(trunks.length, 'trunk')} locked`;
  const parts = [...RULE_LIST.map(([name, rule]) => rule.text(values[name])), switches.length && locks];
  const text = parts.filter(Boolean).join(', ');
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

export function attachmentsOf(scenario: Scenario, plan: PlanFile, suffix = ''): Attachment[] {
  return Object.entries({ scenario, plan }).map(([name, content]) => ({
    name: `${name}${suffix}.json`,
    json: JSON.stringify(content),
  }));
}

/** Too long for pages, which have the scenario attached instead. SDH links are under their fill. */
function listsOf({ nodes, users, demands }: Scenario): Table[] {
  const sheetOnly = { maxRows: 0 };
  const given = <Row>(
    title: string,
    cell: (row: Row) => string | number | undefined,
  ): { title: string; cell: typeof cell } => ({ title, cell });
  const yesNo = (flag: boolean): string => (flag ? 'yes' : 'no');
  return [
    tableOf(
      'Nodes',
      nodes,
      [
        given('Node', (node) => node.id),
        given('Name', (node) => node.name),
        ...(['lon', 'lat', 'x', 'y'] as const).map((key) => given(key, (node: Scenario['nodes'][number]) => node[key])),
        given('Candidate', (node) => yesNo(node.candidate ?? true)),
      ],
      sheetOnly,
    ),
    tableOf(
      'Users',
      users,
      [
        given('User', (user) => user.id),
        given('Node', (user) => user.node),
        given('Rate', (user) => user.rate),
        given('Ports', (user) => user.ports ?? 1),
        given('Switch at', (user) => user.switchAt),
      ],
      sheetOnly,
    ),
    tableOf(
      'Demands',
      demands.map((demand, index) => ({ ...demand, index })),
      [
        given('Demand', (demand) => demand.index),
        given('From', (demand) => demand.from),
        given('To', (demand) => demand.to),
        given('Connections', (demand) => demand.count ?? 1),
        given('Duplex', (demand) => yesNo(demand.duplex ?? false)),
        given('Constant rate (Mbit/s)', (demand) => demand.mbps),
        given('Peak (Mbit/s)', ({ onOff }) => onOff?.peakMbps),
        given('Mean (Mbit/s)', ({ onOff }) => onOff?.meanMbps),
        given('Burst (ms)', ({ onOff }) => onOff?.burstMs),
        ...DEMAND_RULES.map(([name, { label, unit }]): Field<Demand> =>
          given(unit ? `${label} (${unit})` : label, (demand) => demand[name] ?? undefined),
        ),
        given('Loss target', ({ onOff }) => onOff?.loss),
        given('Delay target (ms)', ({ onOff }) => onOff?.delayMs),
      ],
      sheetOnly,
    ),
  ];
}

/** The prices beyond switches and circuits bought new, where the scenario has any. */
function furtherPrices(scenario: Scenario, price: (amount: number) => string): [string, string][] {
  const { nodes, links, cost, horizon: { years = 1, discountRate = 0 } = {} } = scenario;
  const counted = (count: number, noun: string, what: string): string =>
    count ? `${countOf(count, noun)} ${what}` : '';
  const own = [
    counted(nodes.filter((it) => it.siteCost || it.siteCostPerYear).length, 'node', 'with a site cost'),
    counted(links.filter((it) => (it.cost ?? it.costPerYear) !== undefined).length, 'link', 'priced individually'),
    counted(links.filter((it) => it.expansion).length, 'link', 'that can be expanded'),
  ].filter(Boolean);
  const facts: [string, string | false][] = [
    [
      'Running costs',
      hasRunningCosts(scenario) &&
        `Counted for ${countOf(years, 'year')}, discounted by ${formatNumber(100 * discountRate)} % a year. A circuit's follow the same formula, with ${price(cost.perHopPerYear ?? 0)} a link and ${price(cost.perKmPerYear ?? 0)} a km each year.`,
    ],
    ['Own prices', own.length > 0 && `${listOf(own)}.`],
    ['Moving a user', !!cost.perMove && `${price(cost.perMove)}.`],
  ];
  return facts.filter((fact): fact is [string, string] => fact[1] !== false);
}

export function inputsSection({ scenario, plan, currency }: Planned): Section {
  const { rates, switchTypes, cost, notes = [] } = scenario;
  const price = (amount: number): string => `${formatNumber(amount, 6)} ${currency}`;
  const exactly = (values: number[]): { decimals: number } => decimalsFor(values, 4);
  const yearly = <Row>(title: string, rows: Row[], cell: (row: Row) => number): Field<Row>[] =>
    rows.some(cell) ? [{ title, unit: currency, number: exactly(rows.map(cell)), cell }] : [];
  const timed = optionsOf(plan)?.seconds !== undefined && plan.method !== 'classic' && plan.method !== 'manual';
  const run: [string, string][] = [
    ['Method', `${methodText(plan)}.`],
    ['To repeat it', repeatText(plan, 'scenario.json')],
    [
      'Files',
      `scenario.json and plan.json are attached to the PDF and the HTML page.${timed ? " A timed run depends on the machine's speed, and may end with another plan." : ''}`,
    ],
  ];
  const inputs: [string, string][] = [
    ['SDH network', networkText(scenario)],
    ['Traffic', trafficText(scenario)],
    ['Design rules', rulesText(scenario)],
    [
      'Cost of a circuit',
      `Transport costs ${price(cost.perHop)} a link (γ) and ${price(cost.perKm)} a km (λ). A circuit pays that times its rate's transport factor (g1), plus the rate's fixed price (g2).`,
    ],
    ...furtherPrices(scenario, price),
    ...notes.slice(0, 12).map((note, n): [string, string] => [n ? '' : 'Assumed', note.slice(0, 600)]),
  ];
  return {
    title: 'Inputs and method',
    blocks: [
      { kind: 'facts', title: 'The run', items: run },
      { kind: 'facts', title: 'The scenario', items: inputs },
      tableOf('Rates', rates, [
        { title: 'Rate', cell: ({ id }) => id },
        {
          title: 'Line',
          unit: 'Mbit/s',
          number: exactly(rates.map((rate) => rate.lineMbps)),
          cell: (rate) => rate.lineMbps,
        },
        {
          title: 'Payload',
          unit: 'Mbit/s',
          number: exactly(rates.map((rate) => rate.payloadMbps)),
          cell: (rate) => rate.payloadMbps,
        },
        { title: 'Takes', unit: 'VC-4', number: exactly(rates.map(({ vc4 }) => vc4)), cell: ({ vc4 }) => vc4 },
        {
          title: 'Transport factor (g1)',
          sheetTitle: 'g1',
          number: exactly(rates.map(({ g1 }) => g1)),
          cell: ({ g1 }) => g1,
        },
        {
          title: 'Fixed price (g2)',
          sheetTitle: 'g2',
          unit: currency,
          number: exactly(rates.map(({ g2 }) => g2)),
          cell: ({ g2 }) => g2,
        },
        ...yearly('Yearly fixed price', rates, (rate) => rate.g2PerYear ?? 0).map((field) => ({
          ...field,
          sheetTitle: 'g2 per year',
        })),
      ]),
      tableOf('Switch types', switchTypes, [
        { title: 'Type', cell: ({ id }) => id },
        {
          title: 'Capacity',
          unit: 'Mbit/s',
          number: exactly(switchTypes.map((type) => type.capacityMbps)),
          cell: (type) => type.capacityMbps,
        },
        { title: 'Buffer', unit: 'cells a port', number: WHOLE, cell: bufferCellsOf },
        {
          title: 'Price',
          unit: currency,
          number: priceStyle(switchTypes.map((type) => type.cost)),
          cell: (type) => type.cost,
        },
        ...yearly('Per year', switchTypes, (type) => type.costPerYear ?? 0),
      ]),
      ...listsOf(scenario),
    ],
  };
}
