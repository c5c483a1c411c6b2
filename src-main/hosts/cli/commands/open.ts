import type { Command } from 'commander';
import { tell } from '../terminal.ts';
import { serve } from './serve.ts';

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
