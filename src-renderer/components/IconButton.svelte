<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import { Tooltip } from 'bits-ui';

  interface Props {
    icon: LucideIcon;
    label: string;
    keys?: string;
    disabled?: boolean;
    /** For a button that stays down, such as a tool. */
    pressed?: boolean;
    side?: 'top' | 'right';
    onclick: () => void;
  }

  let { icon: Icon, label, keys, disabled, pressed, side, onclick }: Props = $props();
</script>

<Tooltip.Root>
  <Tooltip.Trigger class="icon-button" aria-label={label} aria-pressed={pressed} {disabled} {onclick}>
    <Icon size={15} />
  </Tooltip.Trigger>
  <Tooltip.Portal>
    <Tooltip.Content class="floating tooltip" {side} sideOffset={6} collisionPadding={8}>
      {label}{#if keys}<kbd>{keys}</kbd>{/if}
    </Tooltip.Content>
  </Tooltip.Portal>
</Tooltip.Root>
