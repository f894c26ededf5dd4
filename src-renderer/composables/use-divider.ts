import { computed, type ComputedRef } from 'vue';
import { z } from 'zod';
import { useRemembered } from './use-remembered.ts';

const [LEAST, USUAL, MOST, KEY_STEP] = [15, 36, 75, 5];

interface Divider {
  /** The height below the divider, in hundredths of the window's. */
  readonly size: ComputedRef<number>;
  readonly listeners: {
    pointerdown(event: PointerEvent): void;
    pointermove(event: PointerEvent): void;
    keydown(event: KeyboardEvent): void;
  };
}

/** The line between the map and the charts, moved by dragging or by the arrow keys. */
export function useDivider(): Divider {
  const wanted = useRemembered('divider', z.number(), USUAL);
  const size = computed(() => Math.round(Math.min(MOST, Math.max(LEAST, wanted.value))));
  return {
    size,
    listeners: {
      pointerdown({ target, pointerId }) {
        if (target instanceof Element) target.setPointerCapture(pointerId);
      },
      pointermove({ target, pointerId, clientY }) {
        if (target instanceof Element && target.hasPointerCapture(pointerId)) {
          wanted.value = 100 * (1 - clientY / innerHeight);
        }
      },
      keydown({ key }) {
        if (key === 'ArrowUp') wanted.value = size.value + KEY_STEP;
        if (key === 'ArrowDown') wanted.value = size.value - KEY_STEP;
      },
    },
  };
}
