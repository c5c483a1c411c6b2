import type { Command } from 'commander';
import { LIMITS } from '../../../model/limits.ts';
import { demandScaleFlag, numberIn, withOutputFlags, type OutputFlags } from '../flags.ts';
import { tableOptions, withTableFlags, type TableFlags } from '../import-flags.ts';
import { tell, tellDiagnostics } from '../terminal.ts';

interface ImportFlags extends OutputFlags, TableFlags {
  into?: string;
  demandScale?: number;
  snap?: number;
}

async function importFiles(files: string[], flags: ImportFlags): Promise<void> {
  const { readScenario } = await import('../input.ts');
  const { checkOutput, deliver } = await import('../output.ts');
  const { scenarioSummary } = await import('../text/plan.ts');
  const { scenarioWarnings } = await import('../../../model/scenario-warnings.ts');

  await checkOutput(flags, files);
  const into = flags.into === undefined ? undefined : await readScenario([flags.into]);
  const scenario = await readScenario(files, {
    into,
    demandScale: flags.demandScale,
    snapMetres: flags.snap,
    ...tableOptions(flags),
  });
  tellDiagnostics(scenarioWarnings(scenario));
  await deliver(flags, scenario, scenarioSummary(scenario));
  if (!flags.json && !flags.out) tell('Add --out FILE to save the scenario.');
}

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('make a scenario of network files and tables')
    .argument('<file...>', 'files of any supported format, which is told from the content')
    .option('--into <scenario>', 'add the files to a copy of this scenario')
    .option(
      '--snap <metres>',
      "join a map's line ends and sites that miss by up to this much",
      numberIn(`from 0 to ${LIMITS.snapMetres}`, (metres) => metres >= 0 && metres <= LIMITS.snapMetres),
    )
    .addOption(demandScaleFlag());
  withOutputFlags(withTableFlags(command), 'scenario').action(importFiles);
}
