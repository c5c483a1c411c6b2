import { Argument, Option, type Command } from 'commander';
import { InputError } from '../../../model/diagnostic.ts';
import type { Amount, TrafficOptions } from '../../../editing/traffic/generate.ts';
import { numberIn, seedFlag, wholeNumber, withOutputFlags, type OutputFlags } from '../flags.ts';
import { tell, tellDiagnostics, tellNotes } from '../terminal.ts';

type Model = TrafficOptions['model'];
type TrafficFlags = OutputFlags &
  Partial<TrafficOptions> &
  Partial<Record<Amount['of'] | 'largest' | 'percent', number>>;

const MATRIX_FLAGS = ['total', 'demand', 'load', 'add', 'oneWay', 'partners', 'seed'];
/** The flags that only some models take. */
const FLAGS_OF: Record<Model, string[]> = {
  uniform: MATRIX_FLAGS,
  gravity: [...MATRIX_FLAGS, 'size', 'distanceExponent'],
  growth: ['percent', 'years'],
};

function optionsOf(model: Model, flags: TrafficFlags, command: Command): Partial<TrafficOptions> {
  const stray = command.options.find((option) => {
    const name = option.attributeName();
    const ofAnother = Object.values(FLAGS_OF).flat().includes(name) && !FLAGS_OF[model].includes(name);
    return ofAnother && command.getOptionValueSource(name) === 'cli';
  });
  if (stray) throw new InputError(`${stray.long} does not apply to ${model} traffic.`);
  const options: Partial<TrafficOptions> = { ...flags, model, largestMbps: flags.largest };
  if (flags.percent !== undefined) options.percentPerYear = flags.percent;
  for (const key of ['total', 'demand', 'load'] as const)
    if (flags[key]) options.amount = { of: key, value: flags[key] };
  return options;
}

async function traffic(
  model: Model,
  file: string,
  flags: TrafficFlags & { fitPorts?: boolean },
  command: Command,
): Promise<void> {
  const options = optionsOf(model, flags, command);
  const [{ readScenario }, { checkOutput, deliver }, { scenarioSummary }] = await Promise.all([
    import('../input.ts'),
    import('../output.ts'),
    import('../text/plan.ts'),
  ]);
  const { scenarioWarnings } = await import('../../../model/scenario-warnings.ts');
  const { TRAFFIC_DEFAULTS } = await import('../../../editing/traffic/generate.ts');
  const { withTraffic } = await import('../../../editing/traffic/with-traffic.ts');

  await checkOutput(flags, [file]);
  const request = { ...options, model, fitPorts: flags.fitPorts };
  const { scenario, loadPercent } = withTraffic(await readScenario([file]), request);
  if (loadPercent !== undefined && loadPercent < TRAFFIC_DEFAULTS.amount.value)
    tellNotes([`The busiest user's ports are filled to ${loadPercent} % only, so that the links carry the traffic.`]);
  tellDiagnostics(scenarioWarnings(scenario));
  await deliver(flags, scenario, scenarioSummary(scenario));
  if (!flags.json && !flags.out) tell('This is a preview. Add --out FILE to save the scenario.');
}

export function addTrafficCommand(program: Command): void {
  const positive = numberIn('a number above 0', (value) => value > 0);
  const from = (least: number, most: number): ((text: string) => number) =>
    numberIn(`from ${least} to ${most}`, (value) => value >= least && value <= most);
  const command = program
    .command('traffic')
    .description('generate or grow the traffic of a scenario')
    .addArgument(new Argument('<model>', 'the generator').choices(Object.keys(FLAGS_OF)))
    .argument('<file>', 'a scenario, or any file that can be imported')
    .addOption(new Option('--total <mbps>', 'the traffic in all').argParser(positive).conflicts(['demand', 'load']))
    .addOption(new Option('--demand <mbps>', 'the traffic of the average demand').argParser(positive).conflicts('load'))
    .option(
      '--load <percent>',
      "fill the busiest user's ports this far (default: 50, or what the links carry)",
      positive,
    )
    .option('--add', 'keep the demands there are')
    .option('--one-way', 'a demand for each direction, in place of a duplex one')
    .option('--partners <n>', 'give each user n partners at random (default: all)', wholeNumber(1, 20_000))
    .addOption(seedFlag(1))
    .addOption(
      new Option('--size <by>', "gravity: a user's size (default: ports)").choices(['ports', 'traffic', 'equal']),
    )
    .option('--distance-exponent <x>', 'gravity: divide by the distance to this power (default: 0)', from(0, 4))
    .option('--percent <x>', 'growth: per cent a year (default: 20)', from(-99, 1000))
    .option('--years <x>', 'growth: the number of years (default: 1)', from(0, 50))
    .option('--users <id...>', 'only the traffic among these users')
    .option('--largest <mbps>', 'the largest connection (default: a quarter of the slowest SDH trunk)', positive)
    .option('--fit-ports', 'give users the ports that their traffic needs');
  withOutputFlags(command, 'scenario').action(traffic);
}
