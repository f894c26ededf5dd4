<script setup lang="ts">
import { computed, watchEffect } from 'vue';
import StateMessage from '../components/StateMessage.vue';
import { useDatasets } from '../stores/datasets.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useStudy } from '../stores/study.ts';
import DropTarget from './DropTarget.vue';
import NoticeList from './NoticeList.vue';
import QuestionDialog from './QuestionDialog.vue';
import SideBar from './SideBar.vue';
import StartButtons from './StartButtons.vue';
import TopBar from './TopBar.vue';
import { useStartup } from './use-startup.ts';
import { VIEWS } from './views.ts';

const [datasets, navigation, startup] = [useDatasets(), useNavigation(), useStartup()];
const study = useStudy();
const view = computed(() => VIEWS[navigation.view]);

/** A view that works on a dataset is made anew for each, so that nothing of the last lingers. */
const viewKey = computed(() => `${navigation.view} ${view.value.needsData && datasets.identity}`);

watchEffect(() => {
  document.title = datasets.current ? `${datasets.current.name} – KITS Planner` : 'KITS Planner';
});
</script>

<template>
  <DropTarget class="shell">
    <TopBar />
    <SideBar />
    <main>
      <StateMessage
        v-if="startup.failure"
        kind="failed"
        title="The project could not be opened"
        :text="startup.failure"
      />
      <StateMessage v-else-if="!startup.isReady" kind="busy" title="Opening the project" />
      <StateMessage
        v-else-if="view.needsData && !datasets.current"
        title="There are no data yet"
        text="This step needs the readings of a sensor network."
      >
        <StartButtons />
      </StateMessage>
      <StateMessage
        v-else-if="view.needsData && !study.isLoaded"
        kind="busy"
        title="Opening the study"
      />
      <component :is="view.component" v-else :key="viewKey" />
    </main>
    <NoticeList />
    <QuestionDialog />
  </DropTarget>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template: 46px minmax(0, 1fr) / 76px minmax(0, 1fr);
  min-width: 900px;
  height: 100%;
}

main {
  display: flex;
  min-height: 0;
}
</style>
