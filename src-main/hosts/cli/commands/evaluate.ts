import { Option, type Command } from 'commander';
import { InputError } from '../../../model/diagnostic.ts';
import type { FailedElement } from '../../../model/failures.ts';
import { countOf } from '../../../support/numbers.ts';
import { portName, WHAT_IFS, type WhatIfKind } from '../../../model/performance.ts';
import { demandScaleFlag, failedElement, wholeNumber, withOutputFlags, type OutputFlags } from '../flags.ts';
import { statusLine } from '../progress.ts';
import { EXIT, tell, tellDiagnostics } from '../terminal.ts';

interface EvaluateFlags extends OutputFlags {
  demandScale?: number;
  buffer?: number;
  failure?: FailedElement;
  port?: number;
  whatIf?: WhatIfKind;
  strict?: boolean;
}

async function evaluate(scenarioFile: string, planFile: string, flags: EvaluateFlags): Promise<void> {
  const { readPlanned } = await import('../planned.ts');
  const { deliver, writeOutput } = await import('../output.ts');
  const { evaluationSummary, portSummary } = await import('../text/evaluation.ts');
  const { evaluatePlan } = await import('../../../performance/evaluate.ts');

  const planned = await readPlanned(scenarioFile, planFile, flags);
  if (!planned) return;
  const { scenario, plan } = planned;
  if (flags.buffer) for (const type of scenario.switchTypes) type.bufferCells = flags.buffer;
  const [started, status] = [performance.now(), statusLine()];
  const seconds = (): number => (performance.now() - started) / 1000;
  const onProgress = (done: number, total: number): void => {
    if (done % 50 === 0 && seconds() > 1)
      status.show(seconds(), `Solving ports, ${Math.floor((100 * done) / total)} %`);
  };
  const evaluation = { ...evaluatePlan(scenario, plan, { onProgress, failure: flags.failure }), seconds: seconds() };
  status.clear();
  tellDiagnostics(evaluation.warnings);
  if (flags.strict && !evaluation.meetsTargets) process.exitCode = EXIT.failed;

  const rank = flags.port ?? (flags.whatIf && 1);
  if (rank) {
    const port = evaluation.ports[rank - 1];
    if (!port) throw new InputError(`--port is ${rank}, but the plan has ${countOf(evaluation.ports.length, 'port')}.`);
    const detail = (await import('../../../performance/port-detail.ts')).portDetail(
      scenario,
      plan,
      port,
      flags.failure,
    );
    if (!flags.whatIf) return deliver(flags, { ...port, ...detail }, portSummary(port, rank, detail));
    const whatIf = detail.whatIfs[flags.whatIf];
    if (!whatIf) throw new InputError(`The port ${portName(port)} carries no traffic.`);
    tell(whatIf.note);
    return deliver({ ...flags, json: flags.json || !flags.out }, whatIf.model, []);
  }
  if (!flags.out?.toLowerCase().endsWith('.csv')) return deliver(flags, evaluation, evaluationSummary(evaluation));
  const { csvFile } = await import('../../../formats/tables/csv.ts');
  const { demandTable, portTable } = await import('../../../formats/results/evaluation-tables.ts');
  await deliver({ json: flags.json }, evaluation, evaluationSummary(evaluation));
  await writeOutput(flags.out, csvFile([portTable(evaluation), demandTable(evaluation)]));
}

export function addEvaluateCommand(program: Command): void {
  const command = program
    .command('evaluate')
    .description('work out cell loss and delay at every port of a plan, and along every demand')
    .argument('<scenario>', 'a scenario, or any file that can be imported')
    .argument('<plan>', 'a plan file')
    .option('--buffer <cells>', "the buffer of every port, in place of the switch types'", wholeNumber(1, 1e9))
    .option('--failure <kind:id>', 'while this has failed, such as link:L7', failedElement)
    .option(
      '--port <rank>',
      'one port in detail, with its loss against the buffer; 1 is the worst',
      wholeNumber(1, 1e9),
    )
    .addOption(new Option('--what-if <model>', 'give that port as a model for "trunkline queue"').choices(WHAT_IFS))
    .option('--strict', 'exit with 1 if a target is missed')
    .addOption(demandScaleFlag());
  withOutputFlags(command, 'result').action(evaluate);
}
