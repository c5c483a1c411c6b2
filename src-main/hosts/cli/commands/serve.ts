import type { Command } from 'commander';
import { attempt } from '../file-errors.ts';
import { wholeNumber } from '../flags.ts';
import { onInterrupt, say, tell } from '../terminal.ts';

interface ServeFlags {
  port?: number;
  data?: string;
}

/** Serves until the process is interrupted. Resolves with the address as soon as it answers. */
export async function serve({ port, data }: ServeFlags): Promise<string> {
  const { startServer } = await import('../../server.ts');
  const action = `serve${port ? ` on port ${port}` : ''}${data ? ` with data in ${data}` : ''}`;
  const server = await attempt(action, () => startServer({ port, dataDir: data }));
  onInterrupt(() => void server.close());
  say(server.url);
  tell('Open this address in a browser. Press Ctrl-C to stop.');
  return server.url;
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the app to a browser on this computer')
    .option('--port <n>', 'the port to listen on (default: any free one)', wholeNumber(0, 65_535))
    .option('--data <dir>', "the folder of the scenario library (default: the user's data folder)")
    .action(async (flags: ServeFlags) => void (await serve(flags)));
}

async function openApp(): Promise<void> {
  const { hasDisplay, runDesktop } = await import('../desktop.ts');
  const obstacle = await runDesktop();
  if (!obstacle) return;
  tell(`${obstacle}, so Trunkline is served to your browser instead.`);
  const url = await serve({});
  if (!hasDisplay()) return;
  const { default: open } = await import('open');
  await open(url).catch(() => tell('No browser could be started.'));
}

export function addOpenCommand(program: Command): void {
  program.command('open', { hidden: true }).description('open the app').action(openApp);
}
