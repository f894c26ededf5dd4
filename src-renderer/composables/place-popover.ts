const GAP = 6;

/** Puts an open popover under its anchor, or above it where there is no room, within the window. */
export function placePopover(popover: HTMLElement, anchor: HTMLElement): void {
  const { top, bottom, right } = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = popover;
  const fitsBelow = bottom + height + 2 * GAP < innerHeight;
  popover.style.inset = 'auto';
  popover.style.left = `${Math.max(GAP, right - width)}px`;
  popover.style.top = `${fitsBelow ? bottom + GAP : Math.max(GAP, top - GAP - height)}px`;
}
