import { spawn } from 'node:child_process';
import { constants } from 'node:os';

/**
 * Lets another program stand in for this one: it gets the streams and the signals, and its exit code is passed back.
 * @param {string} program
 * @param {string[]} args
 */
export function handOver(program, args) {
  // Before the child starts, or an early signal would end this process and leave the child running.
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'])) {
    // On Windows the console tells the child itself, and `kill` would end it on the spot.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  const child = spawn(program, args, { stdio: 'inherit' });
  child.on('error', (error) => {
    console.error(`Could not start ${program}: ${error.message}`);
    process.exitCode = 2;
  });
  child.on('exit', (code, signal) => {
    process.exitCode = signal ? 128 + constants.signals[signal] : (code ?? 1);
  });
}
