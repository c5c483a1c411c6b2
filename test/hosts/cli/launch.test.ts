import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, mkdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { isSuitable } from '../../../bin/suitable-node.js';
import { download, startShell } from '../../../src-main/hosts/cli/desktop.ts';
import { repoPath } from '../../support/documents.ts';
import { scratchFolder, startNode, startTrunkline } from '../../support/processes.ts';

const scratch = scratchFolder();

/** Waits for the address, asks for it without the token, and interrupts the server. */
async function visitAndStop({ child, ended }) {
  const [line] = await once(child.stdout, 'data');
  expect(line).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\S+\n$/);
  expect((await fetch(new URL(line).origin)).ok).toBe(false);
  child.kill('SIGINT');
  return ended;
}

test.skipIf(process.platform === 'win32')('serve prints its address, and ends cleanly on Ctrl-C', async () => {
  expect((await visitAndStop(startTrunkline(['serve', '--port', '0', '--data', scratch('data')]))).code).toBe(0);
});

describe.skipIf(process.platform !== 'linux')('with no command', () => {
  const env = { XDG_DATA_HOME: scratch('home'), WAYLAND_DISPLAY: '' };

  test('the browser is served where there is no display', async () => {
    const { stderr } = await visitAndStop(startTrunkline([], { ...env, DISPLAY: '' }));
    expect(stderr).toMatch(/^There is no display, so Trunkline is served to your browser instead\.\n/);
  });

  test('the Electron program is given the shell to run', async () => {
    chmodSync(scratch('electron', '#!/bin/sh\necho "$1"'), 0o755);
    const { ended } = startTrunkline([], { ...env, DISPLAY: ':99', ELECTRON_OVERRIDE_DIST_PATH: scratch('.') });
    expect(await ended).toEqual({ code: 0, stdout: `${repoPath('dist/main/hosts/electron/main.js')}\n`, stderr: '' });
  });
});

test("Electron's download goes on while it grows, and is given up when it stands still", async () => {
  const installer = (name, script) => {
    mkdirSync(scratch(`${name}/dist`), { recursive: true });
    scratch(`${name}/install.js`, `const fs = require('fs'); ${script}`);
    return scratch(name);
  };
  const slow = `setInterval(() => fs.appendFileSync(require('os').tmpdir() + '/electron.zip', '.'), 50);
    setTimeout(() => (fs.writeFileSync(__dirname + '/dist/electron', ''), process.exit()), 4000);`;
  const folders = [installer('slow', slow), installer('stalled', 'setInterval(() => {}, 1000);')];
  const binaries = await Promise.all(folders.map((folder) => download(folder, 3000)));
  expect(binaries).toEqual([scratch('slow/dist/electron'), undefined]);
});

test.skipIf(process.platform === 'win32')(
  'the way that Windows takes asks the shell to quit, with no signal',
  async () => {
    const asked = scratch('asked');
    const script = `#!/bin/sh\nif [ "$2" = --quit ]; then touch "${asked}"; fi\nuntil [ -e "${asked}" ]; do sleep 0.05; done`;
    chmodSync(scratch('shell', script), 0o755);
    const { shell, quit } = startShell(scratch('shell'), 'win32');
    quit();
    expect([await once(shell, 'exit'), existsSync(asked)]).toEqual([[0, null], true]);
  },
);

describe.skipIf(process.platform === 'win32')('the launcher on an old Node', () => {
  const posingAs = (version) =>
    `data:text/javascript,Object.defineProperty(process.versions,"node",{value:"${version}"})`;

  function launch(name, standIn, { system = '20.19.0', packaged = '24.0.0' } = {}) {
    cpSync(repoPath('bin'), scratch(`${name}/bin`), { recursive: true });
    scratch(`${name}/package.json`, { type: 'module' });
    for (const folder of ['dist/main/hosts/cli', 'node_modules/node/bin'])
      mkdirSync(scratch(`${name}/${folder}`), { recursive: true });
    scratch(`${name}/dist/main/hosts/cli/main.js`, 'console.log("run on the old Node");');
    scratch(`${name}/node_modules/node/package.json`, { version: packaged });
    if (standIn) chmodSync(scratch(`${name}/node_modules/node/bin/node`, `#!/bin/sh\n${standIn}`), 0o755);
    return startNode(['--import', posingAs(system), scratch(`${name}/bin/trunkline.js`), 'two words']);
  }

  test('passes arguments and signals to the "node" package, and its exit code back', async () => {
    const { child, ended } = launch('with', 'trap "exit 7" TERM; echo "$2"; while :; do sleep 0.05; done');
    await once(child.stdout, 'data');
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({ code: 7, stdout: 'two words\n' });
  });

  test('stays on Node 20 when that package has no binary, or an old one', async () => {
    for (const { ended } of [launch('without'), launch('old', 'exit 7', { packaged: '18.0.0' })])
      expect(await ended).toMatchObject({ code: 0, stdout: 'run on the old Node\n' });
  });

  test('explains itself on a Node that is older still', async () => {
    expect(await launch('older', undefined, { system: '18.20.0' }).ended).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('needs Node.js 22.18'),
    });
  });

  test('knows which versions will do', () => {
    expect(['20.20.2', '22.17.1', '22.18.0', '23.5.0', '24.0.0'].filter(isSuitable)).toEqual(['22.18.0', '24.0.0']);
  });
});
