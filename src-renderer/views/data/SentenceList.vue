<script setup lang="ts">
import ContentCard from '../../components/ContentCard.vue';

defineProps<{ title: string; sentences: readonly string[]; empty: string }>();
</script>

<template>
  <ContentCard :title>
    <p v-if="sentences.length === 0" class="muted">{{ empty }}</p>
    <ul v-else class="scroller" tabindex="0" :aria-label="title">
      <li v-for="(sentence, at) in sentences" :key="at">{{ sentence }}</li>
    </ul>
  </ContentCard>
</template>

<style scoped>
p {
  padding: 0 14px;
}

ul {
  margin: 0;
  padding: 0 14px 10px 30px;
  outline-offset: -2px;
  overflow-wrap: anywhere;
}

li + li {
  margin-top: 5px;
}

li::marker {
  color: var(--muted);
}
</style>
