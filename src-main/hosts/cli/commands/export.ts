import type { Command } from 'commander';
import { LIMITS } from '../../../model/limits.ts';
import { countOf } from '../../../support/numbers.ts';
import { demandScaleFlag } from '../flags.ts';
import { EXIT, tell, tellDiagnostics } from '../terminal.ts';

interface ExportFlags {
  out: string;
  json?: boolean;
  demandScale?: number;
}

async function exportFile(scenarioFile: string, planFile: string | undefined, flags: ExportFlags): Promise<void> {
  const { readPlan, readScenario, withOwnBound } = await import('../input.ts');
  const { checkOutput, deliver, writeOutput } = await import('../output.ts');
  const { exportFormatOf } = await import('../../../formats/export.ts');
  const { checkPlan } = await import('../../../planning/check-plan.ts');

  await checkOutput(flags, planFile === undefined ? [scenarioFile] : [scenarioFile, planFile]);
  const format = exportFormatOf(flags.out);
  const scenario = await readScenario([scenarioFile], { demandScale: flags.demandScale });
  const plan = planFile === undefined ? undefined : withOwnBound(scenario, await readPlan(planFile), flags);
  const faults = plan ? checkPlan(scenario, plan).faults : [];
  if (faults.length) {
    tellDiagnostics(faults);
    tell(`error: The plan breaks ${countOf(faults.length, 'rule')} of this scenario, so nothing is written.`);
    process.exitCode = EXIT.failed;
    return;
  }
  const bytes = await format.write(scenario, plan);
  await writeOutput(flags.out, bytes);
  const summary = `${format.name}: "${scenario.name}"${plan ? ' with its plan' : ''}, in ${countOf(bytes.length, 'byte')}.`;
  await deliver({ json: flags.json }, { file: flags.out, format: format.name, bytes: bytes.length }, [summary]);
  if (bytes.length > LIMITS.fileBytes) {
    tell(`warning: The file is too large to be imported again: the limit is ${LIMITS.fileBytes / 2 ** 20} MB.`);
  }
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('write a scenario, and its plan, in a format that other tools read')
    .argument('<scenario>', 'a scenario, or any file that can be imported')
    .argument('[plan]', 'a plan, whose ATM layer is written too')
    .requiredOption('--out <file>', 'the file to write: .graphml, .geojson, .xlsx, .csv or SNDlib .txt')
    .option('--json', 'print the name, format and size of the file as JSON')
    .addOption(demandScaleFlag())
    .action(exportFile);
}
