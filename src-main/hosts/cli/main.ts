/** The command line. Each command's file declares its flags, and loads what does the work only when it runs. */
import { Command, CommanderError } from 'commander';
import { InputError } from '../../model/diagnostic.ts';
import { VERSION } from '../../store/package-root.ts';
import { EXIT, tell } from './terminal.ts';

/** Only the file of the command that is named is loaded. Any other first word, as for help, loads them all. */
const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  open: async () => (await import('./commands/serve.ts')).addOpenCommand,
  serve: async () => (await import('./commands/serve.ts')).addServeCommand,
  backup: async () => (await import('./commands/backup.ts')).addBackupCommands,
  history: async () => (await import('./commands/history.ts')).addHistoryCommand,
  import: async () => (await import('./commands/import.ts')).addImportCommand,
  traffic: async () => (await import('./commands/traffic.ts')).addTrafficCommand,
  plan: async () => (await import('./commands/plan.ts')).addPlanCommand,
  prove: async () => (await import('./commands/prove.ts')).addProveCommand,
  check: async () => (await import('./commands/check.ts')).addCheckCommand,
  edit: async () => (await import('./commands/edit.ts')).addEditCommand,
  'in-service': async () => (await import('./commands/in-service.ts')).addInServiceCommand,
  'buy-list': async () => (await import('./commands/in-service.ts')).addBuyListCommand,
  evaluate: async () => (await import('./commands/evaluate.ts')).addEvaluateCommand,
  compare: async () => (await import('./commands/compare.ts')).addCompareCommand,
  failures: async () => (await import('./commands/failures.ts')).addFailuresCommand,
  sweep: async () => (await import('./commands/sweep.ts')).addSweepCommand,
  roadmap: async () => (await import('./commands/roadmap.ts')).addRoadmapCommand,
  report: async () => (await import('./commands/report.ts')).addReportCommand,
  export: async () => (await import('./commands/export.ts')).addExportCommand,
  locate: async () => (await import('./commands/locate.ts')).addLocateCommand,
  queue: async () => (await import('./commands/queue.ts')).addQueueCommand,
  fit: async () => (await import('./commands/fit.ts')).addFitCommand,
};

function exitCodeFor(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode && EXIT.badInput;
  if (error instanceof InputError) {
    for (const line of error.message.split('\n')) tell(`error: ${line}`);
    return EXIT.badInput;
  }
  // By name, as importing the pool would slow every command's start.
  if (error instanceof Error && error.name === 'WorkerError') tell(`error: ${error.message}`);
  else tell(`error: Trunkline failed unexpectedly: ${error instanceof Error ? error.message : String(error)}`);
  if (process.env.TRUNKLINE_DEBUG) console.error(error);
  return EXIT.failed;
}

process.on('uncaughtException', (error) => process.exit(exitCodeFor(error)));
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, closes the pipe.
    if (error.code !== 'EPIPE') throw new InputError(`The output cannot be written: ${error.message}.`);
  });
}

const program = new Command('trunkline')
  .description('Plans ATM overlay networks on SDH. With no command, opens the app.')
  .version(VERSION)
  .exitOverride()
  .showHelpAfterError('Add --help to see the usage.');
const args = process.argv.length > 2 ? process.argv.slice(2) : ['open'];
const wanted = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
for (const add of await Promise.all(wanted.map((load) => load()))) add(program);

try {
  await program.parseAsync(args, { from: 'user' });
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
