import './no-eval.ts';
import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppShell from './shell/AppShell.vue';

// Charts and legends are drawn on canvases, which do not wait for a font.
await document.fonts.load('1em "Inter Variable"');
createApp(AppShell).use(createPinia()).mount('#app');
