import { STM1_MBPS } from '../model/capacity.ts';
import { circuitCost, pricing } from '../model/cost.ts';
import type { PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import type { ExportFormat } from './format.ts';
import { atmLayer } from './round-trip/layers.ts';
import { embeddedJson, sndlibView, tidy, type View } from './round-trip/view.ts';
import { EMBEDDED_PREFIX } from './sndlib-native.ts';

const section = (name: string, lines: string[]): string[] => [
  `${name} (`,
  ...lines.map((line) => `  ${line}`),
  ')',
  '',
];

/** A limited link has its capacity pre-installed. An unlimited one offers each rate as a module. */
function linkLines(scenario: Scenario, view: View): string[] {
  const prices = pricing(scenario);
  return scenario.links.map((link, i) => {
    const { id, a, b, km } = view.links[i];
    const transport = prices.transport([link.id]);
    const offers = scenario.rates.map((rate) => `${rate.lineMbps} ${tidy(circuitCost({ ...rate, g2: 0 }, transport))}`);
    const modules = link.vc4 == null ? `${offers.join(' ') || `${STM1_MBPS} 0`} ` : '';
    return `${id} ( ${a} ${b} ) ${tidy((link.vc4 ?? 0) * STM1_MBPS)} 0 ${km} 0 ( ${modules})`;
  });
}

/** The format has one layer, so the other goes in comments. */
function atmComments(scenario: Scenario, plan: PlanFile, view: View): string[] {
  const { vertices, edges } = atmLayer(scenario, plan, view);
  const objects = [
    ...vertices.map(({ id, properties }) => ({ id, ...properties })),
    ...edges.map(({ id, source, target, properties }) => ({ id, source, target, ...properties })),
  ];
  return ['# ATM LAYER: switches, trunks and access lines', ...objects.map((item) => `# ${embeddedJson(item)}`), ''];
}

function sndlibText(scenario: Scenario, plan?: PlanFile): string {
  const view = sndlibView(scenario);
  const undirected = scenario.demands.every(({ duplex }) => duplex);
  return [
    '?SNDlib native format; type: network; version: 1.0',
    `# network ${view.name}`,
    '',
    ...section('META', ['unit = MBITPERSEC']),
    '# <node_id> [(<longitude>, <latitude>)]',
    ...section(
      'NODES',
      view.nodes.map(({ id, position }) => (position ? `${id} ( ${position.join(' ')} )` : id)),
    ),
    '# <link_id> ( <source> <target> ) <pre_installed_capacity> <its_cost> <routing_cost> <setup_cost> ( {<module_capacity> <module_cost>}* )',
    '# Links are duplex. The routing cost is the length in km. A link with modules has no capacity limit.',
    ...section('LINKS', linkLines(scenario, view)),
    '# <demand_id> ( <source> <target> ) <routing_unit> <demand_value> <max_path_length>',
    `# Demands are ${undirected ? 'duplex' : 'one-way'}.`,
    ...section(
      'DEMANDS',
      (view.demands ?? []).flat().map(({ id, from, to, mbps }) => `${id} ( ${from} ${to} ) 1 ${mbps} UNLIMITED`),
    ),
    ...section('ADMISSIBLE_PATHS', []),
    ...(plan ? atmComments(scenario, plan, view) : []),
    '# The whole scenario, for Trunkline. Edits to the sections above overrule it.',
    // Short lines suit editors. None starts or ends with a space, which they would trim.
    ...(
      embeddedJson(scenario)
        .replaceAll(' ', '\\u0020')
        .match(/.{1,200}/g) ?? []
    ).map((part) => `${EMBEDDED_PREFIX} ${part}`),
    '',
  ].join('\n');
}

export const sndlibWriter: ExportFormat = {
  name: 'SNDlib native',
  ending: '.txt',
  mediaType: 'text/plain; charset=utf-8',
  write: (scenario, plan) => Buffer.from(sndlibText(scenario, plan)),
};
