<script setup lang="ts">
import { counted } from '../../../src-shared/presentation/words.ts';
import { useStudy } from '../../stores/study.ts';
import SourceRow from './SourceRow.vue';

/** `usual` says what stands in while the study has no area. */
defineProps<{ help: string; usual: string }>();
const study = useStudy();
</script>

<template>
  <SourceRow
    label="Area"
    :help
    :state="study.area ? counted(study.area.length, 'polygon') : usual"
    :is-set="study.area !== null"
    @load="study.loadArea"
    @clear="study.area = null"
  />
</template>
