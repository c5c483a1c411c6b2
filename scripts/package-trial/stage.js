/**
 * `node stage.js FOLDER`: has electron-builder check its configuration and fill the Linux app's folder, without a
 * download. An empty file stands for Electron's program, so there are no fuses to set.
 */
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build, Platform } from 'electron-builder';
import config from '../../electron.config.ts';
import { ROOT } from '../tools.js';

const require = createRequire(import.meta.resolve('electron-builder'));
const { validateConfiguration } = require('app-builder-lib/out/util/config/config.js');
const { convertIcon } = require('app-builder-lib/out/util/iconConverter.js');
const { DebugLogger } = require('builder-util');
const folder = process.argv[2];

await validateConfiguration(structuredClone(config), new DebugLogger(false));
const ICONS = { set: config.linux.icon, icns: config.mac.icon, ico: config.win.icon };
for (const format of /** @type {const} */ (['set', 'icns', 'ico'])) {
  const icon = ICONS[format];
  const { icons } = await convertIcon({ sources: [icon], fallbackSources: [], roots: [ROOT], format, outDir: folder });
  assert.ok(icons[0].file.startsWith(join(ROOT, icon)), `${icon} is not taken as it is.`);
}

const electronDist = join(folder, 'electron');
mkdirSync(join(electronDist, 'resources'), { recursive: true });
writeFileSync(join(electronDist, 'electron'), '');
/**
 * Building the deb would download its tools, but the check of its metadata needs none.
 * @param {import('electron-builder').AfterPackContext} context
 */
async function checkDeb({ packager }) {
  /** @type {import('electron-builder').Target[]} */
  const targets = [];
  packager.createTargets([config.linux.target], (_name, create) => targets.push(create(folder)));
  if (process.platform === 'linux') await targets[0].checkOptions();
}

await build({
  projectDir: ROOT,
  targets: Platform.LINUX.createTarget('dir'),
  config: {
    ...config,
    electronDist,
    electronFuses: null,
    afterPack: checkDeb,
    directories: { ...config.directories, output: folder },
  },
});
