import type { MenuItemConstructorOptions, WebContents } from 'electron';

type Direction = 'undo' | 'redo';

/**
 * Electron's roles for Undo and Redo only reach the text in a field. So the page is offered the command first, as an
 * event that src-renderer/frame/UndoKeys.svelte prevents unless text is being typed.
 */
export async function travel(page: WebContents, direction: Direction): Promise<void> {
  const offer = `dispatchEvent(new Event('trunkline-${direction}', { cancelable: true }))`;
  if (await page.executeJavaScript(offer)) page[direction]();
}

/** The other Edit roles are what makes copy and paste work on macOS. */
function editMenu(platform: NodeJS.Platform, run: (direction: Direction) => void): MenuItemConstructorOptions[] {
  const item = (label: string, direction: Direction, accelerator: string): MenuItemConstructorOptions => ({
    id: direction,
    label,
    accelerator,
    // On Windows and Linux the page handles the keys, in a field too, and the menu only shows them.
    registerAccelerator: false,
    click: () => run(direction),
  });
  return [
    item('Undo', 'undo', 'CommandOrControl+Z'),
    item('Redo', 'redo', platform === 'darwin' ? 'Shift+Command+Z' : 'Control+Y'),
    { type: 'separator' },
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'delete' },
    { type: 'separator' },
    { role: 'selectAll' },
  ];
}

export function menuTemplate(
  platform: NodeJS.Platform,
  packaged: boolean,
  onTravel: (direction: Direction) => void,
): MenuItemConstructorOptions[] {
  const mac = platform === 'darwin';
  const view: MenuItemConstructorOptions[] = [
    { role: 'reload' },
    ...(packaged ? [] : [{ role: 'toggleDevTools' } as const]),
    { type: 'separator' },
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { type: 'separator' },
    { role: 'togglefullscreen' },
  ];
  return [
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    { role: 'fileMenu' },
    { label: 'Edit', submenu: editMenu(platform, onTravel) },
    { label: 'View', submenu: view },
    { role: 'windowMenu' },
    ...(mac ? [] : [{ role: 'help', submenu: [{ role: 'about' }] } satisfies MenuItemConstructorOptions]),
  ];
}
