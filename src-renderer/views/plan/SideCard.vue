<script setup lang="ts">
import ContentCard from '../../components/ContentCard.vue';

/** Words beside a table or a chart. */
defineProps<{ title: string; help?: string }>();
</script>

<template>
  <ContentCard :title :help>
    <div class="words stack" tabindex="0" role="group" :aria-label="title"><slot /></div>
  </ContentCard>
</template>

<style scoped>
.words {
  position: relative;
  gap: 8px;
  padding: 0 14px 12px;
  overflow-y: auto;
  scrollbar-width: thin;
}
</style>
