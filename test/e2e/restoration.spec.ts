import { expect } from '@playwright/test';
import { openStore } from '../../src-main/store/store.ts';
import { ringRestored } from '../planning/failures/support.ts';
import { field, selectRow } from './support/plan-editing.ts';
import { test } from './support/test.ts';
import { cell, workspace } from './support/traffic.ts';

// The figures are worked by hand on the ring of four. A duct holds both links to D.
test('a plan with backups shows its spare, its backups at work, and its loss during a failure', async ({
  app,
  page,
  backend,
}) => {
  const { scenario, plan } = ringRestored();
  for (const link of scenario.links.slice(2)) link.risks = ['West duct'];
  await backend.stop();
  const store = openStore(backend.dataDir);
  store.plans.add(store.scenarios.add(scenario).id, scenario, plan, []);
  store.close();
  await backend.start();
  await page.goto(backend.url);
  await app.entries.first().click();
  const inspected = (name) => app.inspector.getByRole('region', { name, exact: true });

  await selectRow(app, 'Trunks', 'T2');
  await expect(inspected('After a failure')).toContainText(/Working load.*60.*Spare.*70.*Worst load.*130.*A – B/s);
  await expect(app.rows.filter({ hasText: 'T2' })).toContainText(/70.*87.*A – B/s);
  await selectRow(app, 'Switches', 'C');
  await expect(inspected('Standby users')).toContainText('d');
  await inspected('Standby users').getByRole('button').click();
  await expect(inspected('Standby route')).toContainText('D → C');
  await inspected('Demands').getByRole('button').click();
  await expect(inspected('Backup 1')).toContainText(/Standby line of d.*B – C/s);
  await expect(page.getByRole('group', { name: 'Legend' })).toContainText('Backup trunk');

  const details = page.getByRole('complementary', { name: 'Details' });
  const detailed = (name) => details.getByRole('region', { name, exact: true });
  await workspace(app, 'Performance');
  await app.tab('Failures').click();
  await expect(page.getByRole('status', { name: 'Summary' })).toContainText('1 of 5 fibre cuts loses traffic');
  await expect(details.getByLabel('Risk group repair')).toBeVisible();
  await detailed('No design survives').getByRole('button', { name: 'Risk group West duct' }).click();
  await expect(details).toContainText('parts D from the rest of the SDH network');
  await expect(detailed('Why it is lost')).toContainText(/No fibre left.*10/s);
  await page.getByRole('radio', { name: 'Risk groups' }).click();
  await expect(app.rows).toHaveCount(1);
  await page.getByRole('radio', { name: 'Links' }).click();
  await app.rows.filter({ hasText: 'A – B' }).click();
  await expect(detailed('Restored by backups')).toContainText(/2 connections.*70/s);
  await expect(detailed('Trunks that carry backups')).toContainText(/T2.*\+70.*T3.*\+60/s);
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('Carries backups');
  await detailed('Demands restored').getByRole('button', { name: 'd ↔ b' }).click();
  await expect(detailed('Working path')).toContainText(/T1.*Down/s);
  await expect(detailed('Backup in use')).toContainText(/Standby line of d.*T2/s);

  const verdict = page.getByRole('status', { name: 'Verdict' });
  await app.tab('Loss and delay').click();
  await page.getByRole('combobox', { name: 'Failure' }).selectOption('node:A');
  await expect(verdict).toContainText('2 of 4 demands are down');
  await expect(app.rows.filter({ hasText: 'User d (standby)' })).toHaveCount(1);
  await app.tab('Demands').click();
  await app.rows.filter({ hasText: 'Down' }).first().click();
  await expect(details).toContainText('It is down in this failure.');
  await page.getByRole('combobox', { name: 'Failure' }).selectOption('');
  await expect(verdict).toContainText('it fits');

  await workspace(app, 'Network');
  await app.tab('Users').click();
  await expect(await cell(app, 'Users', 3, 'Standby')).toHaveText('C');
  await app.rows.last().getByText(/\S/).first().click();
  await expect(field(app, 'Standby').getByRole('option')).toHaveText(['B', 'C']);
  await field(app, 'Standby').selectOption('B');
  // Both ways out of D lie in the duct.
  await expect(page.getByText('cannot have a standby line to "B"')).toBeVisible();
  await expect(field(app, 'Standby')).toHaveValue('C');
});
