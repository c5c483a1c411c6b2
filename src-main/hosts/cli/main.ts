/** The command line. Each command's file declares its flags, and loads what does the work only when it runs. */
import '../../jobs/polyfills.ts';
import { Command, CommanderError } from 'commander';
import { InputError } from '../../model/diagnostic.ts';
import { addBackupCommands } from './commands/backup.ts';
import { addCheckCommand } from './commands/check.ts';
import { addCompareCommand } from './commands/compare.ts';
import { addExportCommand } from './commands/export.ts';
import { addEditCommand } from './commands/edit.ts';
import { addEvaluateCommand } from './commands/evaluate.ts';
import { addFailuresCommand } from './commands/failures.ts';
import { addFitCommand } from './commands/fit.ts';
import { addHistoryCommand } from './commands/history.ts';
import { addImportCommand } from './commands/import.ts';
import { addLocateCommand } from './commands/locate.ts';
import { addOpenCommand } from './commands/open.ts';
import { addPlanCommand } from './commands/plan.ts';
import { addQueueCommand } from './commands/queue.ts';
import { addReportCommand } from './commands/report.ts';
import { addServeCommand } from './commands/serve.ts';
import { addSweepCommand } from './commands/sweep.ts';
import { addTrafficCommand } from './commands/traffic.ts';
import { VERSION } from '../../store/release.ts';
import { EXIT, tell } from './terminal.ts';

const COMMANDS = [
  addOpenCommand,
  addServeCommand,
  addBackupCommands,
  addHistoryCommand,
  addImportCommand,
  addTrafficCommand,
  addPlanCommand,
  addCheckCommand,
  addEditCommand,
  addEvaluateCommand,
  addCompareCommand,
  addFailuresCommand,
  addSweepCommand,
  addReportCommand,
  addExportCommand,
  addLocateCommand,
  addQueueCommand,
  addFitCommand,
];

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
for (const add of COMMANDS) add(program);

try {
  await program.parseAsync(process.argv.length > 2 ? process.argv.slice(2) : ['open'], { from: 'user' });
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
