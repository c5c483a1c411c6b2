import { findChromium } from '../../../scripts/chromium.js';

/** CHROMIUM_PATH, or a Chromium on PATH, or else the one Playwright has downloaded. */
export const launchOptions = {
  executablePath: findChromium(),
  args: [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ],
};
