/**
 * What the desktop window may do. Plain values and functions, so that they are tested without Electron.
 *
 * They follow the security checklist in Electron's manual. The window loads only its own backend, which sets the content
 * security policy. It is refused every permission and new window, and has no preload script, IPC or `openExternal`.
 * electron.config.ts sets the fuses. Three gaps remain: the backend reads imported files in the main process, which has
 * no sandbox; the app does not update itself; and without an archive its files get no integrity check.
 */
import type { WebPreferences } from 'electron';
import type { Rectangle } from 'electron';
import { z } from 'zod';

export const WEB_PREFERENCES = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  webSecurity: true,
  // A file dropped where the page does not take it must not replace the page.
  navigateOnDragDrop: false,
  // The spell checker would fetch dictionaries from the internet.
  spellcheck: false,
  // Without "persist:" the session lives in memory, and the token's cookie never reaches the disk.
  partition: 'trunkline',
} as const satisfies WebPreferences;

/** The window loads from, and navigates to, its own backend and nothing else. */
export function isBackendUrl(url: string, backendUrl: string): boolean {
  return URL.parse(url)?.origin === new URL(backendUrl).origin;
}

export const MIN_SIZE = { width: 960, height: 600 };
const FIRST_SIZE = { width: 1440, height: 900 };
/** How much of the title bar must be on a screen for the user to get hold of it. */
const GRIP = { width: 120, height: 24 };

const stateSchema = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() });

/** Without `x` and `y` the window is centred. */
export type WindowState = Pick<Rectangle, 'width' | 'height'> & Partial<z.infer<typeof stateSchema>>;

function holdsTitleBar(area: Rectangle, { x, y, width }: Rectangle): boolean {
  const overlap = Math.min(x + width, area.x + area.width) - Math.max(x, area.x);
  return overlap >= GRIP.width && y >= area.y && y + GRIP.height <= area.y + area.height;
}

/** Where the window opens: as it was left, if that is still on a screen. `workAreas` starts with the primary one. */
export function restoreWindowState(saved: unknown, workAreas: Rectangle[]): WindowState {
  const state = stateSchema.safeParse(saved).data;
  const home = state && workAreas.find((area) => holdsTitleBar(area, state));
  const fit = (side: 'width' | 'height'): number =>
    Math.max(MIN_SIZE[side], Math.min((state ?? FIRST_SIZE)[side], (home ?? workAreas[0])[side]));
  return { ...(home ? state : { maximized: state?.maximized }), width: fit('width'), height: fit('height') };
}
