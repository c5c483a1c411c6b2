import { Option, type Command } from 'commander';
import { DESIGN_DEFAULTS, DESIGN_METHODS, type DesignOptions } from '../../../model/design.ts';
import { demandScaleFlag, seedFlag, timeFlag, timeLimit, wholeNumber, type OutputFlags } from '../flags.ts';
import { EXIT } from '../terminal.ts';
import { currencyFlag, saveReport } from './report.ts';

interface CompareFlags extends OutputFlags, Omit<DesignOptions, 'seconds'> {
  time?: number;
  demandScale?: number;
  currency?: string;
  inService?: boolean;
}

async function compare(
  files: string[],
  { json, out, demandScale, currency, time, inService, ...options }: CompareFlags,
  command: Command,
): Promise<void> {
  const { planCandidates, readCandidates } = await import('../compared-plans.ts');
  const { comparisonSummary } = await import('../text/comparison.ts');
  const { checkOutput, deliver, writeOutput } = await import('../output.ts');
  const { comparePlans } = await import('../../../comparison/compare.ts');
  const { inServiceBaseline } = await import('../../../comparison/in-service.ts');

  await checkOutput({ out }, files);
  const candidates = await readCandidates(files, demandScale);
  if (currency) for (const { scenario } of candidates) scenario.currency = currency;
  const baseline = inService && inServiceBaseline(candidates[0].scenario);
  const { entries, leftOut } = await planCandidates(candidates, { ...options, seconds: timeLimit(command, time) });
  if (baseline && entries.length) entries.unshift(baseline);
  const comparison = comparePlans(entries);
  if (leftOut.length || comparison.plans.some(({ figures }) => !figures.valid)) process.exitCode = EXIT.failed;

  const result = { ...comparison, leftOut };
  const summary = [
    ...(entries.length ? comparisonSummary(comparison) : ['There is no plan to compare.']),
    ...leftOut.flatMap(({ name, message }) => ['', `“${name}” is left out. ${message}`]),
  ];
  // Without a plan, the file named by --out may hold an earlier comparison, and is left alone.
  if (!out || !entries.length) return deliver({ json }, result, summary);
  if (await saveReport(entries, { out, currency, comparison })) return deliver({ json }, result, summary);
  if (!out.toLowerCase().endsWith('.csv')) return deliver({ json, out }, result, summary);
  const { comparisonTables } = await import('../../../formats/results/comparison-tables.ts');
  const { csvFile } = await import('../../../formats/tables/csv.ts');
  await deliver({ json }, result, summary);
  await writeOutput(out, csvFile(comparisonTables(comparison)));
}

export function addCompareCommand(program: Command): void {
  const { method, seconds, seed } = DESIGN_DEFAULTS;
  program
    .command('compare')
    .description('design scenarios, each for --time, and compare their plans with the first')
    .argument('<scenario...>', 'scenarios or importable files; plan files after one are taken in place of designing it')
    .addOption(new Option('--method <method>', 'the design method').choices(DESIGN_METHODS).default(method))
    .addOption(timeFlag(seconds))
    .addOption(seedFlag(seed))
    .option('--in-service', "take the first scenario's network in service as the baseline")
    .option('--to-target', 'design each scenario to its loss and delay targets')
    .option('--iterations <n>', 'moves per search thread, in place of a time', wholeNumber(1, 1e12))
    .option('--threads <n>', 'search threads', wholeNumber(1, 256))
    .addOption(demandScaleFlag())
    .option('--json', 'print the comparison as JSON instead of a table')
    .option('--out <file>', 'write a report (.pdf, .html, .xlsx, .svg), tables (.csv), or else JSON')
    .addOption(currencyFlag())
    .action(compare);
}
