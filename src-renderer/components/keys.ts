const mac = navigator.userAgent.includes('Mac');

/** How a shortcut with the platform's command key is written: "Ctrl+O" or "⌘O". */
export const withCommand = (key: string): string => (mac ? `⌘${key}` : `Ctrl+${key}`);

/** Actions by key, as `KeyboardEvent.key` names it. "Mod+" stands for Ctrl or ⌘. */
export type Shortcuts = Record<string, (() => unknown) | undefined>;

/** Plain keys are left alone while they are meant for a text field or a menu. */
export function runShortcut(event: KeyboardEvent, shortcuts: Shortcuts): void {
  const command = event.ctrlKey || event.metaKey;
  const taken = !command && (event.target as Element).closest('input, textarea, select, [role=menu], [role=dialog]');
  const action = shortcuts[command ? `Mod+${event.key}` : event.key];
  if (!action || taken || event.altKey || event.defaultPrevented) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}

/** While one is, the window's own shortcuts rest. */
export const dialogIsOpen = (): boolean => document.querySelector('.dialog-overlay') !== null;

/** For a dialog's `onkeydown`: only the keys that close it or move within it go further. */
export function keepKeysInDialog(event: KeyboardEvent): void {
  if (event.key !== 'Escape' && event.key !== 'Tab') event.stopPropagation();
}
