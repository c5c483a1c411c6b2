<!-- Sets the height of the panel below it, by dragging or with the arrow keys. -->
<script lang="ts">
  interface Props {
    label: string;
    heightPx: number;
    min: number;
    max: number;
    onresize: (heightPx: number, done: boolean) => void;
  }

  let { label, heightPx, min, max, onresize }: Props = $props();
  let bottom: number | null = null;

  const resize = (px: number, done: boolean): void => onresize(Math.round(Math.max(min, Math.min(max, px))), done);

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    bottom = event.clientY + heightPx;
  }

  function onlostpointercapture(): void {
    bottom = null;
    resize(heightPx, true);
  }

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === 'ArrowUp' || key === 'ArrowDown') resize(heightPx + (key === 'ArrowUp' ? 26 : -26), true);
  }
</script>

<!-- A separator that takes the focus is a widget in ARIA, which the compiler does not know. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  role="separator"
  tabindex="0"
  aria-label={label}
  aria-valuenow={heightPx}
  aria-valuemin={min}
  aria-valuemax={max}
  {onpointerdown}
  onpointermove={({ clientY }) => bottom !== null && resize(bottom - clientY, false)}
  {onlostpointercapture}
  {onkeydown}
></div>

<style>
  div {
    position: absolute;
    z-index: 3;
    inset: -4px 0 auto;
    height: 7px;
    outline: none;
    cursor: row-resize;
    touch-action: none;
  }
  div:hover,
  div:focus-visible {
    background: linear-gradient(var(--accent), var(--accent)) center / 100% 2px no-repeat;
  }
</style>
