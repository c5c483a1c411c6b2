import { Option, type Command } from 'commander';
import {
  DEFAULT_RELIABILITY,
  FAILURE_KINDS,
  MAX_RELIABILITY_FIGURE,
  type FailedElement,
  type FailureKind,
  type Reliability,
} from '../../../model/failures.ts';
import { demandScaleFlag, failedElement, numberIn, wholeNumber, withOutputFlags, type OutputFlags } from '../flags.ts';

interface FailuresFlags extends OutputFlags {
  demandScale?: number;
  kind?: FailureKind;
  fail?: FailedElement;
  top: number;
}

const RATE_FLAGS: [keyof Reliability, string, string][] = [
  ['linkCutsPer1000KmYear', '--link-cuts <n>', 'cuts a year for each 1,000 km of SDH link'],
  ['linkRepairHours', '--link-repair <hours>', 'the mean time to repair a link'],
  ['nodeFailuresPerYear', '--node-failures <n>', 'failures a year of each SDH node'],
  ['nodeRepairHours', '--node-repair <hours>', 'the mean time to repair a node'],
  ['switchFailuresPerYear', '--switch-failures <n>', 'failures a year of each switch'],
  ['switchRepairHours', '--switch-repair <hours>', 'the mean time to repair a switch'],
  ['riskFailuresPerYear', '--risk-failures <n>', "failures a year of each risk group, on top of its links' own cuts"],
  ['riskRepairHours', '--risk-repair <hours>', 'the mean time to repair a risk group'],
];

async function failures(
  [scenarioFile, planFile]: string[],
  flags: FailuresFlags,
  reliability: Partial<Reliability>,
): Promise<void> {
  const { readPlanned } = await import('../planned.ts');
  const { deliver, writeOutput } = await import('../output.ts');
  const { failureSummary, failuresSummary } = await import('../text/failures.ts');
  const { analyseFailures, failureDetail } = await import('../../../planning/failures/failures.ts');
  const { csvFile } = await import('../../../formats/tables/csv.ts');
  const { availabilityTable, failureTable, fateTable } = await import('../../../formats/results/failure-tables.ts');

  async function give(result: object, summary: string[], tables: () => unknown[][][]): Promise<void> {
    if (!flags.out?.toLowerCase().endsWith('.csv')) return deliver(flags, result, summary);
    await deliver({ json: flags.json }, result, summary);
    await writeOutput(flags.out, csvFile(tables()));
  }

  const planned = await readPlanned(scenarioFile, planFile, flags);
  if (!planned) return;
  const { scenario, plan } = planned;
  if (flags.fail) {
    const detail = failureDetail(scenario, plan, flags.fail, { reliability });
    return give(detail, failureSummary(detail, flags.top), () => [fateTable(detail)]);
  }
  const started = performance.now();
  const analysis = {
    ...analyseFailures(scenario, plan, { reliability }),
    seconds: (performance.now() - started) / 1000,
  };
  if (flags.kind) analysis.failures = analysis.failures.filter(({ kind }) => kind === flags.kind);
  return give(analysis, failuresSummary(analysis, flags.top), () => [
    failureTable(analysis),
    availabilityTable(analysis),
  ]);
}

export function addFailuresCommand(program: Command): void {
  const command = program
    .command('failures')
    .description("rank every single failure of a plan by what it loses, and give each demand's availability")
    .argument('<scenario>', 'a scenario, or any file that can be imported')
    .argument('<plan>', 'a plan file')
    .addOption(new Option('--kind <kind>', 'list the failures of one kind only').choices(FAILURE_KINDS))
    .addOption(
      new Option('--fail <kind:id>', 'one failure in detail, such as link:L7')
        .argParser(failedElement)
        .conflicts('kind'),
    )
    .option('--top <n>', 'the rows of each table in the summary', wholeNumber(1, 1e9), 10);
  const figure = numberIn(`from 0 to ${MAX_RELIABILITY_FIGURE}`, (it) => it >= 0 && it <= MAX_RELIABILITY_FIGURE);
  const rateOptions = RATE_FLAGS.map(([key, flag, meaning]) => {
    const option = new Option(flag, `${meaning} (default: the scenario's, or ${DEFAULT_RELIABILITY[key]})`);
    command.addOption(option.argParser(figure));
    return [key, option.attributeName()];
  });
  withOutputFlags(command.addOption(demandScaleFlag()), 'result').action(() => {
    const rates = rateOptions.map(([key, name]) => [key, command.getOptionValue(name)]);
    return failures(command.args, command.opts<FailuresFlags>(), Object.fromEntries(rates));
  });
}
