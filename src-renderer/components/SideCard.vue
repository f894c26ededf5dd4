<script setup lang="ts">
import ContentCard from './ContentCard.vue';

/** Words beside a table or a chart. */
defineProps<{ title: string }>();
</script>

<template>
  <ContentCard :title>
    <div class="words stack scroller" tabindex="0" role="group" :aria-label="title"><slot /></div>
  </ContentCard>
</template>

<style scoped>
.words {
  gap: 8px;
  padding: 0 14px 12px;
}
</style>
