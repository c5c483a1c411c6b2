import { InputError } from '../../model/diagnostic.ts';
import { countOf } from '../../support/numbers.ts';
import type { PlanFile } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { portNetwork } from '../../performance/ports.ts';
import { checkPlan } from '../../planning/check-plan.ts';
import type { OutputFlags } from './flags.ts';
import { readPlan, readScenario } from './input.ts';
import { checkOutput } from './output.ts';
import { EXIT, tell, tellDiagnostics } from './terminal.ts';

/**
 * Reads a scenario and a plan that is to be analysed. Broken rules are told, and set the exit code. The plan is still
 * given if every connection has a whole path, as in one that only overloads something.
 */
export async function readPlanned(
  scenarioFile: string,
  planFile: string,
  flags: OutputFlags & { demandScale?: number },
): Promise<{ scenario: Scenario; plan: PlanFile } | undefined> {
  await checkOutput(flags, [scenarioFile, planFile]);
  const scenario = await readScenario([scenarioFile], { demandScale: flags.demandScale });
  const plan = await readPlan(planFile);
  const { faults } = checkPlan(scenario, plan);
  if (!faults.length) return { scenario, plan };
  process.exitCode = EXIT.failed;
  tell(`${planFile} breaks ${countOf(faults.length, 'rule')} of ${scenarioFile}:`);
  tellDiagnostics(faults);
  try {
    portNetwork(scenario, plan);
    return { scenario, plan };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
