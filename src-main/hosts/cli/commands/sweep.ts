import { InvalidArgumentError, Option, type Command } from 'commander';
import { DESIGN_DEFAULTS, DESIGN_METHODS, type DesignMethod } from '../../../model/design.ts';
import { listedWords } from '../../../model/written-numbers.ts';
import { SWEEP_SECONDS, type SweepRequest } from '../../../model/sweeps/sweep.ts';
import { SWEEP_PRESETS, type PresetName } from '../../../model/sweeps/presets.ts';
import { demandScaleFlag, seedFlag, timeFlag, wholeNumber, withOutputFlags, type OutputFlags } from '../flags.ts';

export interface SweepFlags extends OutputFlags {
  vary?: SweepRequest['vary'];
  preset?: PresetName;
  againstPeak?: boolean;
  measure?: string;
  method: DesignMethod;
  time?: number;
  seed: number;
  iterations?: number;
  demandScale?: number;
  csv?: boolean;
  plans?: string;
}

const EXAMPLES = `
--out FILE.pdf or FILE.html writes a report with the sweep's plots.
Inputs: perKm (lambda), perHop (gamma), traffic (a factor), or any value by its path in the scenario. Examples:
  trunkline sweep net.json --vary cost.perKm=100,300,900 --vary gamma=0,1000,5000
  trunkline sweep net.json --vary switchTypes.2.5G.cost=50000,100000 --measure switches
  trunkline sweep net.json --vary traffic=1,1.5,2 --vary design.protection=none,trunks,all`;

/** An id in the path may hold "=", and a value may not. */
function addInput(text: string, before: SweepRequest['vary'] = []): SweepRequest['vary'] {
  const at = text.lastIndexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as PATH=V1,V2, as in cost.perKm=100,300,900.');
  return [...before, { path: text.slice(0, at), values: listedWords(text.slice(at + 1)) }];
}

export function addSweepCommand(program: Command): void {
  const command = program
    .command('sweep')
    .description('design a scenario at many values of one or two inputs; Ctrl-C stops and keeps the finished cells')
    .argument('<scenario>', 'a scenario, or any file that can be imported')
    .option('--vary <path=values>', 'an input and its values; give it twice for a grid', addInput)
    .addOption(
      new Option('--preset <name>', 'switches (2.1), or effective over peak cost (2.2), against the transport prices')
        .choices(Object.keys(SWEEP_PRESETS))
        .conflicts('vary'),
    )
    .option('--against-peak', 'design each cell with effective and with peak allocation, and give the ratio')
    .option('--measure <name>', 'what the summary shows, as cost, switches or trunks (default: cost)')
    .addOption(
      new Option('--method <method>', 'the design method').choices(DESIGN_METHODS).default(DESIGN_DEFAULTS.method),
    )
    .addOption(timeFlag(SWEEP_SECONDS, 'the time to spend on each design'))
    .addOption(seedFlag(DESIGN_DEFAULTS.seed))
    .option(
      '--iterations <n>',
      'moves for each search, in place of a time; the seed then reproduces the sweep',
      wholeNumber(1, 1e12),
    )
    .addOption(demandScaleFlag())
    .addOption(new Option('--csv', 'print or write the cells as CSV; implied by --out FILE.csv').conflicts('json'))
    .option('--plans <folder>', "write each cell's scenario and plan into this folder, which must be new or empty")
    .addHelpText('after', EXAMPLES);
  withOutputFlags(command, 'sweep').action(async (file: string, flags: SweepFlags) => {
    const { runSweep } = await import('../run-sweep.ts');
    await runSweep(file, {
      ...flags,
      time: command.getOptionValueSource('time') === 'default' ? undefined : flags.time,
    });
  });
}
