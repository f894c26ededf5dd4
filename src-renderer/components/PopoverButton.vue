<script setup lang="ts">
import { ref, useId, type Component } from 'vue';
import { placePopover } from '../composables/place-popover.ts';
import AppButton from './AppButton.vue';

defineOptions({ inheritAttrs: false });
defineProps<{ icon: Component; label: string }>();

const id = useId();
const isPlaced = ref(false);

function place({ target, newState }: ToggleEvent): void {
  const anchor = document.getElementById(`${id}-button`);
  if (target instanceof HTMLElement && anchor) placePopover(target, anchor);
  isPlaced.value = newState === 'open';
}
</script>

<template>
  <AppButton :id="`${id}-button`" kind="quiet" :icon :label :popovertarget="id" v-bind="$attrs">
    <template v-if="$slots.button" #default><slot name="button" /></template>
  </AppButton>
  <div :id class="popover floating" :class="{ placed: isPlaced }" popover @toggle="place">
    <slot />
  </div>
</template>

<style scoped>
.popover {
  max-height: 80vh;
  padding: 12px;
  visibility: hidden;
}

.placed {
  visibility: visible;
}
</style>
