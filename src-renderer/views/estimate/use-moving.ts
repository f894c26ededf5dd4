import { ref, type Ref, watch } from 'vue';

const REST_MS = 400;

/** True from a change of something until it has stayed as it is for a moment. */
export function useMoving(source: () => unknown): Readonly<Ref<boolean>> {
  const isMoving = ref(false);
  watch(
    source,
    (_, __, onCleanup) => {
      isMoving.value = true;
      const timer = setTimeout(() => (isMoving.value = false), REST_MS);
      onCleanup(() => clearTimeout(timer));
    },
    { flush: 'sync' },
  );
  return isMoving;
}
