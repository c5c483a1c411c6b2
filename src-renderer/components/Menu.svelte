<script lang="ts" module>
  import type { LucideIcon } from '@lucide/svelte';

  export interface MenuItem {
    label: string;
    icon: LucideIcon;
    detail?: string;
    /** The heading that it stands under. */
    group?: string;
    keys?: string;
    disabled?: boolean;
    /** Runs once the menu has closed, so it may move the focus. */
    run(): unknown;
  }
</script>

<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    items: MenuItem[];
    /** Names a trigger that shows only an icon. */
    iconLabel?: string;
    /** Names a trigger whose text does not say what it is for. */
    label?: string;
    align?: 'start' | 'end';
    children: Snippet;
  }

  let { items, iconLabel, label = iconLabel, align = 'start', children }: Props = $props();
  let chosen: MenuItem | undefined;

  function runChosen(open: boolean): void {
    if (!open) chosen?.run();
    chosen = undefined;
  }
</script>

<DropdownMenu.Root onOpenChangeComplete={runChosen}>
  <DropdownMenu.Trigger class={iconLabel ? 'icon-button' : 'button'} aria-label={label} title={label}>
    {@render children()}
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content class="floating menu" {align} sideOffset={4} collisionPadding={8} preventScroll={false}>
      {#each Map.groupBy(items, ({ group }) => group) as [group, members] (group)}
        <DropdownMenu.Group>
          {#if group}<DropdownMenu.GroupHeading class="menu-heading">{group}</DropdownMenu.GroupHeading>{/if}
          {#each members as item, i (i)}
            <DropdownMenu.Item class="menu-item" disabled={item.disabled} onSelect={() => (chosen = item)}>
              <item.icon size={14} />
              <div class="clip">
                {item.label}
                {#if item.detail}<div class="muted clip">{item.detail}</div>{/if}
              </div>
              {#if item.keys}<kbd>{item.keys}</kbd>{/if}
            </DropdownMenu.Item>
          {/each}
        </DropdownMenu.Group>
      {/each}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>
