import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Comparison, NamedPlan } from '../../../model/comparison.ts';
import { InputError } from '../../../model/diagnostic.ts';
import { countOf } from '../../../support/numbers.ts';
import { MAP_LAYERS, MAX_CURRENCY_CHARACTERS, type MapLayer } from '../../../model/report-options.ts';
import { demandScaleFlag } from '../flags.ts';
import { tell } from '../terminal.ts';

interface ReportFlags {
  out: string;
  json?: boolean;
  currency?: string;
  layer?: MapLayer;
  demandScale?: number;
}

export function currencyFlag(): Option {
  return new Option(
    '--currency <label>',
    "what a report's costs are labelled with, in place of the scenario's label",
  ).argParser((label) => {
    if (label.length <= MAX_CURRENCY_CHARACTERS) return label;
    throw new InvalidArgumentError(`It may have ${MAX_CURRENCY_CHARACTERS} characters.`);
  });
}

/** Writes the report of one plan or of several if `out` names a report format, and gives its size in bytes. */
export async function saveReport(
  plans: NamedPlan[],
  { out, currency, layer, comparison }: ReportFlags & { comparison?: Comparison },
): Promise<number | undefined> {
  const { reportFormatOf, writeReport } = await import('../../../reports/write-report.ts');
  const { reportStamp } = await import('../../../store/package-root.ts');
  const { writeOutput } = await import('../output.ts');
  const format = reportFormatOf(out);
  const bytes = format && (await writeReport({ plans, comparison, format, currency, layer, ...reportStamp() }));
  if (bytes) await writeOutput(out, bytes);
  return bytes?.length;
}

async function report(scenarioFile: string, planFile: string, flags: ReportFlags): Promise<void> {
  const { reportFormatOf } = await import('../../../reports/write-report.ts');
  const { withOwnBound } = await import('../input.ts');
  const { readPlanned } = await import('../planned.ts');
  const { deliver } = await import('../output.ts');

  const format = reportFormatOf(flags.out);
  if (!format) throw new InputError(`Cannot write ${flags.out}: a report's name ends in .pdf, .html, .xlsx or .svg.`);
  const planned = await readPlanned(scenarioFile, planFile, flags);
  if (!planned || process.exitCode) return tell('error: A plan that breaks a rule gets no report.');
  const { scenario } = planned;
  const [{ name }, plan] = [scenario, withOwnBound(scenario, planned.plan, flags)];
  const bytes = (await saveReport([{ name, scenario, plan }], flags)) ?? 0;
  await deliver({ json: flags.json }, { file: flags.out, format, bytes }, [
    `Report of "${name}", in ${countOf(bytes, 'byte')}.`,
  ]);
}

export function addReportCommand(program: Command): void {
  program
    .command('report')
    .description('write the report of a plan, or its map')
    .argument('<scenario>', 'a scenario, or any file that can be imported')
    .argument('<plan>', 'a plan file')
    .requiredOption('--out <file>', 'the file to write: .pdf, .html, .xlsx, or .svg for the map')
    .addOption(currencyFlag())
    .addOption(new Option('--layer <layer>', 'what the .svg map shows').choices(MAP_LAYERS).default('both'))
    .option('--json', 'print the name, format and size of the file as JSON')
    .addOption(demandScaleFlag())
    .action(report);
}
