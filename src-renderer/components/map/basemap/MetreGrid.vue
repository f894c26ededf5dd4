<script setup lang="ts">
import type { LocalFrame } from '../../../../src-shared/domain/local-frame.ts';
import { useCanvasLayer } from '../use-canvas-layer.ts';
import { drawGraticule, metreAxes } from './graticule.ts';

const { frame } = defineProps<{ frame: LocalFrame }>();

useCanvasLayer('countries', (surface) => drawGraticule(surface, metreAxes(frame)));
</script>

<template><slot /></template>
