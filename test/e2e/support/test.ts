import { test as base, expect } from '@playwright/test';
import { Backend } from './backend.ts';
import { AppWindow } from './window.ts';

/** Each test gets a backend with an empty library, and fails on any script error or breach of the page's policy. */
export const test = base.extend<{ backend: Backend; app: AppWindow }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  backend: async ({}, use) => {
    const backend = new Backend();
    await backend.start();
    await use(backend);
    await backend.dispose();
  },
  app: async ({ page, backend }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      const complaint = ['error', 'warning'].includes(message.type());
      if (complaint && !message.text().startsWith('Failed to load resource')) errors.push(message.text());
    });
    await page.goto(backend.url);
    await use(new AppWindow(page));
    expect(errors).toEqual([]);
  },
});
