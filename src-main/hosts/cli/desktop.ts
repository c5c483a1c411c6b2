/** Starts the Electron shell, where that can be done. */
import { spawn, type ChildProcess } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { sum } from '../../support/numbers.ts';
import { packagePath } from '../../store/package-root.ts';
import { QUIT_SWITCH } from '../electron/folders.ts';
import { EXIT, onInterrupt, tell } from './terminal.ts';

/** A download may take any time, as long as it does not stand still for this long. */
const MAX_STALL_MS = 60_000;
const LOOKS_A_STALL = 6;
/** A download that fails at once needs no announcement. */
const DOWNLOAD_NOTICE_MS = 2000;
/** A shell that fails sooner than this never showed a window: a library or the sandbox is missing. */
const START_UP_MS = 10_000;

export function hasDisplay(platform: string = process.platform, env = process.env): boolean {
  return platform === 'win32' || platform === 'darwin' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

function exitCodeOf(child: ChildProcess): Promise<number | null> {
  return new Promise((resolve) => child.on('error', () => resolve(null)).on('exit', resolve));
}

function electronFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron'));
  } catch {
    return undefined;
  }
}

/** Importing "electron" would give the same path, but only after a download that could hang for ever. */
export function installedBinary(folder: string): string | undefined {
  const record = join(folder, 'path.txt');
  const name = existsSync(record) ? readFileSync(record, 'utf8') : 'electron';
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(folder, 'dist'), name);
  return existsSync(binary) ? binary : undefined;
}

function bytesIn(folder: string): number {
  try {
    return sum(readdirSync(folder, { recursive: true, encoding: 'utf8' }), (name) => statSync(join(folder, name)).size);
  } catch {
    // A file was moved away while it was being counted.
    return 0;
  }
}

/** Electron's installer tells nothing of its progress, so it gets a temporary folder whose growth is watched. */
export async function download(folder: string, maxStallMs = MAX_STALL_MS): Promise<string | undefined> {
  const scratch = mkdtempSync(join(tmpdir(), 'trunkline-electron-'));
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch };
  const installer = spawn(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', env });
  const notice = setTimeout(
    () => tell('Downloading Electron, once. To use the browser instead, press Ctrl-C and run "trunkline serve".'),
    DOWNLOAD_NOTICE_MS,
  );
  let [lastBytes, stillLooks] = [0, 0];
  const watch = setInterval(() => {
    const bytes = bytesIn(scratch);
    if (bytes > lastBytes && bytes >= 1e6) tell(`${Math.floor(bytes / 1e6)} MB so far…`);
    [lastBytes, stillLooks] = [bytes, bytes === lastBytes ? stillLooks + 1 : 0];
    if (stillLooks >= LOOKS_A_STALL) installer.kill();
  }, maxStallMs / LOOKS_A_STALL);
  await exitCodeOf(installer);
  clearTimeout(notice);
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  return installedBinary(folder);
}

/**
 * `quit` lets the shell close as its menu would. On Windows, both `kill` and the console's Ctrl-C end a process on the
 * spot. So there the shell is kept apart from the console, and a second start of it carries the request.
 */
export function startShell(binary: string, platform: string = process.platform): { shell: ChildProcess; quit(): void } {
  const main = packagePath('dist/main/hosts/electron/main.js');
  // Editors built on Electron set this in their terminals, and it would turn the shell into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  if (platform !== 'win32') {
    const shell = spawn(binary, [main], { stdio: 'inherit', env });
    return { shell, quit: () => void shell.kill() };
  }
  const apart = { env: { ...env, ELECTRON_NO_ATTACH_CONSOLE: '1' }, detached: true };
  const shell = spawn(binary, [main], { ...apart, stdio: ['ignore', 'ignore', 'pipe'] });
  shell.stderr.pipe(process.stderr);
  // A second Ctrl-C ends this process, and must not leave the shell behind.
  process.on('exit', () => shell.kill());
  return { shell, quit: () => void exitCodeOf(spawn(binary, [main, QUIT_SWITCH], { ...apart, stdio: 'ignore' })) };
}

/** Resolves once the window has closed, or with the reason why there can be none. */
export async function runDesktop(): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const folder = electronFolder();
  if (!folder) return 'Electron is not installed';
  const binary = installedBinary(folder) ?? (await download(folder));
  if (!binary) return 'Electron could not be downloaded';

  const startedMs = performance.now();
  const { shell, quit } = startShell(binary);
  let interrupted = false;
  onInterrupt(() => {
    interrupted = true;
    quit();
  });
  const code = await exitCodeOf(shell);
  // The shell has said why the library cannot be used, and a browser would fare no better.
  if (code === EXIT.badInput) process.exitCode = code;
  if (code === 0 || code === EXIT.badInput || interrupted) return undefined;
  if (performance.now() - startedMs < START_UP_MS) return 'Electron could not start';
  throw new Error('the window closed with an error.');
}
