import type { Command } from 'commander';
import { diagnosticText } from '../../../model/diagnostic.ts';
import { countOf, formatMoney, formatNumber } from '../../../support/numbers.ts';
import { demandScaleFlag, withOutputFlags, type OutputFlags } from '../flags.ts';
import { EXIT, tellDiagnostics } from '../terminal.ts';

const MAX_LISTED = 100;

interface CheckFlags extends OutputFlags {
  demandScale?: number;
}

async function check(scenarioFile: string, planFile: string, flags: CheckFlags): Promise<void> {
  const { readPlan, readScenario } = await import('../input.ts');
  const { checkOutput, deliver } = await import('../output.ts');
  const { scenarioWarnings } = await import('../../../model/scenario-warnings.ts');
  const { checkPlan } = await import('../../../planning/check-plan.ts');

  await checkOutput(flags, [scenarioFile, planFile]);
  const scenario = await readScenario([scenarioFile], { demandScale: flags.demandScale });
  const { faults, cost } = checkPlan(scenario, await readPlan(planFile));
  tellDiagnostics(scenarioWarnings(scenario));

  const valid = faults.length === 0;
  const summary = [
    valid && cost
      ? `The plan is valid and costs ${formatMoney(cost.total)}.`
      : `The plan breaks ${countOf(faults.length, 'rule')}:`,
    ...faults.slice(0, MAX_LISTED).map((item) => `  ${diagnosticText(item)}`),
  ];
  if (faults.length > MAX_LISTED)
    summary.push(`  and ${formatNumber(faults.length - MAX_LISTED)} more, which --json lists.`);
  await deliver(flags, { valid, cost, faults }, summary);
  if (!valid) process.exitCode = EXIT.failed;
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('list the rules of a scenario that a plan breaks')
    .argument('<scenario>', 'a scenario, or any file that can be imported')
    .argument('<plan>', 'a plan file')
    .addOption(demandScaleFlag());
  withOutputFlags(command, 'verdict').action(check);
}
