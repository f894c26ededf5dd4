<script setup lang="ts">
import HelpTip from './HelpTip.vue';

defineProps<{ title: string; help?: string }>();
</script>

<template>
  <section class="card">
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
.card {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.heading {
  flex: none;
  gap: 4px;
  min-height: 36px;
  padding: 0 6px 0 14px;
}
</style>
