<script setup lang="ts">
import HelpTip from './HelpTip.vue';

defineProps<{
  title: string;
  help?: string;
  /** Its width beside other cards, each of which has 1 unless told. */
  share?: number;
}>();
</script>

<template>
  <section class="pane" :style="{ flexGrow: share }">
    <div class="heading row">
      <h2 class="truncate">{{ title }}</h2>
      <HelpTip v-if="help" :text="help" />
      <span class="grow" />
      <slot name="actions" />
    </div>
    <slot />
  </section>
</template>

<style scoped>
.heading {
  flex: none;
  gap: 4px;
  min-height: 36px;
  padding: 0 6px 0 14px;
}
</style>
