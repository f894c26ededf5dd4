import { onTestFinished } from 'vitest';
import { openStore } from '../../src-main/store/store.ts';
import { routesOn } from './call-routes.ts';

/** A project that is open for one test. */
export function openProject(file) {
  const store = openStore(file);
  onTestFinished(() => store.close());
  const add = (name, network) => {
    store.datasets.save(name, { network, settings: null, report: null });
    return { dataset: name };
  };
  return { store, add, call: routesOn(store) };
}
