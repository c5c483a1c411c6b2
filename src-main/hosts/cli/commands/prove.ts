import type { Command } from 'commander';
import { PROVE_SECONDS } from '../../../model/design.ts';
import { demandScaleFlag, timeFlag, withOutputFlags, type OutputFlags } from '../flags.ts';
import { progressLine, stopOnInterrupt } from '../progress.ts';
import { EXIT, table, tell, tellDiagnostics } from '../terminal.ts';

interface ProveFlags extends OutputFlags {
  time: number;
  demandScale?: number;
}

async function prove(
  scenarioFile: string,
  planFile: string,
  { time, demandScale, ...output }: ProveFlags,
): Promise<void> {
  const { readInput, readPlan, readScenario } = await import('../input.ts');
  const { checkOutput, deliver } = await import('../output.ts');
  const { Source } = await import('../../../formats/source.ts');
  const { boundFor, boundText, claimText, verifiedBound } = await import('../../../model/bound.ts');
  const { countOf, formatNumber } = await import('../../../support/numbers.ts');
  const { checkPlan } = await import('../../../planning/check-plan.ts');
  const { closeWorkers } = await import('../../../jobs/pool.ts');
  const { startProve } = await import('../../../jobs/prove-job.ts');

  // The plan's own file may be written over: nothing in it changes but the bound.
  await checkOutput(output, [scenarioFile]);
  const scenario = await readScenario([scenarioFile], { demandScale });
  const given = await readPlan(planFile);
  const before = boundFor(scenario, given);
  const { faults } = checkPlan(scenario, { ...given, lowerBound: verifiedBound(scenario, given) });
  if (faults.length) {
    process.exitCode = EXIT.failed;
    tell(`${planFile} breaks ${countOf(faults.length, 'rule')} of ${scenarioFile}, so it has no gap to prove:`);
    return tellDiagnostics(faults);
  }
  const whole = new Source(await readInput(planFile)).json as object;

  const progress = progressLine();
  const job = startProve(scenario, { ...given, lowerBound: verifiedBound(scenario, given) }, time, progress.show);
  stopOnInterrupt(job, 'the best bound', progress);
  const { plan, diagnostics } = await job.outcome.finally(() => {
    progress.clear();
    return closeWorkers();
  });
  tellDiagnostics(diagnostics);
  const { cost, lowerBound, provenFor } = plan;
  const money = (amount: number): string => formatNumber(amount, cost.total < 1000 ? 2 : 0);
  const claim = (bound: number | null, verified = true): string =>
    bound !== null && claimText(cost.total, bound, verified)
      ? `${money(bound)}  ${boundText(cost.total, bound, verified)}`
      : 'none';
  await deliver(output, { ...whole, lowerBound, provenFor }, [
    `Plan for "${scenario.name}"`,
    ...table([
      ['Total cost', money(cost.total)],
      ['Bound before', claim(before, !!given.provenFor)],
      ['Lower bound', claim(lowerBound)],
    ]),
  ]);
}

export function addProveCommand(program: Command): void {
  const command = program
    .command('prove')
    .description("spend more time on a plan's lower bound; Ctrl-C stops and keeps the best bound so far")
    .argument('<scenario>', 'a scenario, or any file that can be imported')
    .argument('<plan>', 'a valid plan file')
    .addOption(timeFlag(PROVE_SECONDS))
    .addOption(demandScaleFlag());
  withOutputFlags(command, 'plan with its new bound').action(prove);
}
