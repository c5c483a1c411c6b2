import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator } from '@playwright/test';
import { duplicateWithPerKm } from './support/compare.ts';
import { sweeping } from './support/sweeps.ts';
import { test } from './support/test.ts';
import { workspace } from './support/traffic.ts';
import { example } from './support/window.ts';

const WORKSPACE = '.workspace:not([hidden])';
const PAGE = '.tabbed-page';
const TABLES = 'section[aria-label=Tables]';
const POP_UP = '.floating';

test('axe finds nothing serious in any workspace, tab or dialog, light or dark', async ({ app, page }) => {
  test.slow();
  const found: string[] = [];
  /** Once axe is in the page, an empty script spares loading it for every scan. */
  let axeSource: string | undefined;

  /** Runs every default rule on the part of the window that has changed, once `ready` shows. */
  async function scan(view: string, part: string, ready?: Locator) {
    await ready?.first().waitFor();
    for (const theme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme: theme });
      await page.locator(`html[data-theme=${theme}]`).waitFor();
      // The legacy mode differs only for frames, of which there are none, and spares a second page for each scan.
      const axe = new AxeBuilder({ page, axeSource }).setLegacyMode().options({ resultTypes: ['violations'] });
      // A theme changes nothing but colours.
      if (theme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
      axeSource = ';';
      for (const { id, impact, nodes } of (await axe.include(part).analyze()).violations) {
        if (impact === 'serious' || impact === 'critical') found.push(`${view}, ${theme}: ${id} at ${nodes[0].html}`);
      }
    }
  }

  async function scanTab(name: string, part: string, ready?: Locator) {
    await page.getByRole('tab', { name: new RegExp(`^${name}`) }).click();
    await scan(name, part, ready);
  }

  async function scanPopUp(opener: string) {
    await page.getByRole('button', { name: opener }).click();
    await scan(opener, POP_UP, page.locator(POP_UP));
    await page.keyboard.press('Escape');
  }

  await scan('Welcome', 'html', app.button('Choose a file'));
  await app.preview({ 'links.csv': 'From,To,km,Remark\nA,B,10,new\nB,C,far,old\n' });
  await scan('Import', POP_UP, app.importDialog.getByRole('alert'));
  await app.button('Cancel').click();

  // Bursty traffic and small buffers, so that ports fail.
  const metro = example('metro-42');
  const switchTypes = metro.switchTypes.map((type) => ({ ...type, bufferCells: 256 }));
  await app.import({ ...metro, switchTypes, demands: metro.demands.slice(0, 60) });
  await app.design();
  await scan('Network', 'html');
  for (const name of ['Nodes', 'Links', 'Users', 'Demands', 'Switches', 'Problems']) await scanTab(name, TABLES);
  for (const opener of ['Design options', 'Export']) await scanPopUp(opener);

  await scanTab('Traffic', WORKSPACE);
  for (const name of ['On-off profiles', 'Ports']) await scanTab(name, '.side-panel');

  await workspace(app, 'Performance');
  await app.rows.first().click();
  await scan('Loss and delay', WORKSPACE, page.getByRole('figure'));
  await scanTab('Demands', TABLES);
  await scanTab('Failures', WORKSPACE, page.getByRole('status', { name: 'Summary' }));
  await scanTab('Availability', TABLES);

  await duplicateWithPerKm(app, 5000);
  await scan('Costs', 'html', app.status.getByText('Stale'));
  await workspace(app, 'Compare');
  await app.button('Design it').click();
  await scan('Plans', WORKSPACE, page.getByText('1,000 → 5,000'));
  await app.tab('Sweeps').click();
  await sweeping(app).vary('And', 'Price per link (γ)', '0, 9000');
  await sweeping(app).runClassic();
  await scan('Sweeps', WORKSPACE);

  await scanTab('Queue lab', WORKSPACE, page.getByRole('article'));
  await page.getByRole('button', { name: /^How long is the queue when calm and bursts alternate/ }).click();
  await scan('Results', 'html', page.getByRole('figure'));
  for (const [name, verb] of [
    ['Sweep', 'Run sweep'],
    ['Solve for', 'Find'],
    ['Methods', 'Compare'],
    ['Simulation', 'Simulate'],
  ]) {
    await app.tab(name).click();
    await app.button(verb).click();
    await scan(name, PAGE, page.locator(PAGE).getByRole('table'));
  }

  const chooser = page.waitForEvent('filechooser');
  await app.choose('Backups', 'Restore from a file');
  await (await chooser).setFiles({ name: 'library.sqlite', mimeType: 'text/plain', buffer: Buffer.from('') });
  await scan('Restore', POP_UP, page.getByRole('alertdialog'));

  expect(found).toEqual([]);
});
