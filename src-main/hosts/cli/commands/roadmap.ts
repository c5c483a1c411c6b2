import type { Command } from 'commander';
import { InputError } from '../../../model/diagnostic.ts';
import { GROWTH_PERCENT, MAX_ROADMAP_YEARS } from '../../../model/limits.ts';
import { noRoadmapText, ROADMAP_DEFAULTS, type Roadmap } from '../../../model/roadmap.ts';
import { currencyOf } from '../../../model/scenario.ts';
import { maxOf } from '../../../support/collections.ts';
import { formatNumber } from '../../../support/numbers.ts';
import { BASELINES, baselineText, roadmapTitle, yearFigures } from '../../../wording/roadmap.ts';
import {
  demandScaleFlag,
  numberIn,
  seedFlag,
  timeFlag,
  timeLimit,
  wholeNumber,
  withOutputFlags,
  type OutputFlags,
} from '../flags.ts';
import { statusLine, stopOnInterrupt } from '../progress.ts';
import { EXIT, tell, tellDiagnostics } from '../terminal.ts';

interface RoadmapFlags extends OutputFlags {
  years: number;
  growth?: number;
  time: number;
  seed: number;
  iterations?: number;
  report?: string;
  demandScale?: number;
}

function summary(roadmap: Roadmap): string[] {
  const { presentValue, baselines, options, years } = roadmap;
  const money = (amount: number): string => `${formatNumber(amount, 0)} ${currencyOf(years[0].scenario)}`;
  const rows = [
    ['Year', 'Mbit/s', 'Users', 'Switches', 'Trunks', 'One-off', 'Running', 'Present value'],
    ...yearFigures(roadmap).map((it) =>
      [it.year, it.trafficMbps, it.users, it.switches, it.trunks, it.oneOff, it.perYear, it.presentValue].map((value) =>
        formatNumber(value, 0),
      ),
    ),
  ];
  return [
    `Roadmap of ${roadmapTitle(options)}: present value ${money(presentValue)}.`,
    ...BASELINES.map(([name, title]) => {
      const value = baselines[name];
      return `${title}: ${value === null ? '' : `${money(value)}. `}${baselineText(presentValue, value)}.`;
    }),
    '',
    ...rows.map((row) => row.map((cell, c) => cell.padStart(maxOf(rows, (other) => other[c].length))).join('  ')),
  ];
}

async function roadmap(file: string, flags: RoadmapFlags, command: Command): Promise<void> {
  const { years, growth, time, seed, iterations, report, demandScale } = flags;
  const { readScenario } = await import('../input.ts');
  const { checkOutput, deliver, writeOutput } = await import('../output.ts');
  const { startRoadmap } = await import('../../../jobs/roadmap-job.ts');
  const { closeWorkers } = await import('../../../jobs/pool.ts');
  const { reportFormatOf, writeRoadmapReport } = await import('../../../reports/write-report.ts');
  const { reportStamp } = await import('../../../store/package-root.ts');

  const format = reportFormatOf(report ?? '.pdf');
  if (!format || format === 'svg')
    throw new InputError(`Cannot write ${report}: the name of a roadmap's report ends in .pdf, .html or .xlsx.`);
  if (report && report === flags.out) throw new InputError('--out and --report name the same file. Give each its own.');
  await checkOutput(flags, [file]);
  await checkOutput({ out: report }, [file], '--report');
  const scenario = await readScenario([file], { demandScale });
  const line = statusLine();
  const options = { years, growthPercent: growth, seconds: timeLimit(command, time), seed, iterations };
  const job = startRoadmap(scenario, options, ({ stage, seconds, presentValue }) =>
    line.show(seconds, presentValue === null ? stage : `${stage}, present value ${formatNumber(presentValue, 0)}`),
  );
  stopOnInterrupt(job, 'the best roadmap', line);
  const outcome = await job.outcome.finally(() => {
    line.clear();
    return closeWorkers();
  });
  if (outcome.status !== 'planned') {
    const message = noRoadmapText(outcome);
    if (flags.json) tell(message);
    await deliver({ json: flags.json }, { ...outcome, message }, [message]);
    tellDiagnostics(outcome.diagnostics);
    process.exitCode = EXIT.failed;
    return;
  }
  tellDiagnostics(outcome.diagnostics);
  await deliver(flags, outcome.roadmap, summary(outcome.roadmap));
  if (report)
    await writeOutput(report, await writeRoadmapReport({ roadmap: outcome.roadmap, format, ...reportStamp() }));
}

export function addRoadmapCommand(program: Command): void {
  const { min, max } = GROWTH_PERCENT;
  const command = program
    .command('roadmap')
    .description('plan each of the years ahead, at the lowest present value of them all')
    .argument('<scenario>', 'a scenario, or any file that can be imported')
    .requiredOption('--years <n>', 'plan the years from 0 to n − 1', wholeNumber(1, MAX_ROADMAP_YEARS))
    .option(
      '--growth <percent>',
      "of traffic each year, negative for decline (default: the scenario's forecast, or 0)",
      numberIn(`a number from ${min} to ${max}`, (value) => value >= min && value <= max),
    )
    .addOption(timeFlag(ROADMAP_DEFAULTS.seconds, 'the time for the whole run'))
    .addOption(seedFlag(ROADMAP_DEFAULTS.seed))
    .option(
      '--iterations <n>',
      'moves for each design, in place of a time; the seed then reproduces the roadmap',
      wholeNumber(1, 1e12),
    )
    .option('--report <file>', 'also write a report: .pdf, .html or .xlsx')
    .addOption(demandScaleFlag());
  withOutputFlags(command, 'roadmap').action(roadmap);
}
