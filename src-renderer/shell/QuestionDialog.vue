<script setup lang="ts">
import { ref, watchEffect } from 'vue';
import AppDialog from '../components/AppDialog.vue';
import TextField from '../components/form/TextField.vue';
import { useQuestions } from '../stores/questions.ts';

const questions = useQuestions();
const name = ref('');
watchEffect(() => (name.value = questions.current?.name ?? ''));
</script>

<template>
  <AppDialog
    v-if="questions.current"
    :title="questions.current.title"
    :action="questions.current.action"
    :danger="Boolean(questions.current.warning)"
    :disabled="!questions.current.warning && !name.trim()"
    @close="questions.answer(null)"
    @submit="questions.answer(name.trim())"
  >
    <p v-if="questions.current.warning">{{ questions.current.warning }}</p>
    <TextField v-else v-model="name" label="Name" required />
  </AppDialog>
</template>
