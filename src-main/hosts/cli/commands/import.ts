import { Option, type Command } from 'commander';
import { LIMITS } from '../../../model/limits.ts';
import type { Scenario } from '../../../model/scenario.ts';
import { countOf, formatNumber, listOf } from '../../../support/numbers.ts';
import { demandScaleFlag, numberIn, withOutputFlags, type OutputFlags } from '../flags.ts';
import { tableOptions, withTableFlags, type TableFlags } from '../import-flags.ts';
import { tell, tellDiagnostics, tellNotes } from '../terminal.ts';

interface ImportFlags extends OutputFlags, TableFlags {
  into?: string;
  demandScale?: number;
  snap?: number;
  suggestRisks?: boolean;
  riskTolerance?: number;
  riskLength?: number;
}

/** Adds every suggested group, and names each so that it can be reviewed. */
async function addSuggestedRisks(scenario: Scenario, { riskTolerance, riskLength }: ImportFlags): Promise<void> {
  const { addToRisks } = await import('../../../editing/risks.ts');
  const { suggestRisks } = await import('../../../editing/suggest-risks.ts');
  const groups = suggestRisks(scenario, { toleranceMetres: riskTolerance, minSharedKm: riskLength });
  addToRisks(scenario, groups);
  const summary = groups.length
    ? `${countOf(groups.length, 'shared-risk group is', 'shared-risk groups are')} added for links that follow the same course.`
    : 'No links follow the same course without sharing a risk already, so no group is added.';
  if (groups.length) scenario.notes = [...(scenario.notes ?? []), summary];
  tellNotes([
    summary,
    ...groups.map(
      ({ name, links, sharedKm, drawn }) =>
        `${name}: ${listOf(links, 20)} share ${formatNumber(sharedKm, 1)} km${drawn ? '' : ', if they run straight'}.`,
    ),
  ]);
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
  if (flags.suggestRisks) await addSuggestedRisks(scenario, flags);
  tellDiagnostics(scenarioWarnings(scenario));
  await deliver(flags, scenario, scenarioSummary(scenario));
  if (!flags.json && !flags.out) tell('Add --out FILE to save the scenario.');
}

const riskFlag = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(numberIn('above 0', (value) => value > 0)).implies({ suggestRisks: true });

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
    .option('--suggest-risks', 'put links that follow the same course into shared-risk groups')
    .addOption(riskFlag('--risk-tolerance <metres>', 'how close such links run (default: 50)'))
    .addOption(riskFlag('--risk-length <km>', 'for how long at least (default: 1)'))
    .addOption(demandScaleFlag());
  withOutputFlags(withTableFlags(command), 'scenario').action(importFiles);
}
