import { expect, test } from 'vitest';
import { chooseEngines } from '../../src-main/engines/choice.ts';

const builders = {
  kernels: (engine) => engine,
  tfjs: async ({ name }) => (name === 'wasm' ? 'tfjs' : name),
};

async function choose(
  request,
  { hasAddon = true, gpu = null, fault = null, kernels = builders.kernels } = {},
) {
  const notes = [];
  const machine = {
    hasAddon: () => hasAddon,
    fastestKernels: () => (hasAddon ? 'native' : 'wasm'),
    hasNvidiaDriver: () => gpu !== null,
    async openBackend(name) {
      if (name === 'tensorflow' && fault) throw new Error(fault);
      return { name, isOnGpu: name === 'tensorflow' && gpu === 'found' };
    },
  };
  const note = (text) => notes.push(text);
  const engines = await chooseEngines(
    { ...builders, kernels },
    { engine: 'auto', note, ...request },
    machine,
  );
  return { engines, notes: notes.join(' ') };
}

const slowOn = (slow) => (engine) =>
  engine === slow && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150);

test('without a GPU, auto takes the native engine and says nothing', async () => {
  expect(await choose({ trial() {} }, { fault: 'Never asked.' })).toEqual({
    engines: ['native'],
    notes: '',
  });
});

test('without the addon, auto takes the kernels in WebAssembly and says nothing', async () => {
  expect(await choose({}, { hasAddon: false })).toEqual({ engines: ['wasm'], notes: '' });
});

test('auto takes a GPU only where it is found and is faster', async () => {
  const chosen = async (slow, gpu) => (await choose({ trial: slowOn(slow) }, { gpu })).engines;
  expect(await chosen('native', 'found')).toEqual(['tensorflow', 'native']);
  expect(await chosen('tensorflow', 'found')).toEqual(['native']);
  expect(await chosen('native', 'driver only')).toEqual(['native']);
});

test('an engine that cannot run gives way, with the reason', async () => {
  expect(await choose({ engine: 'tensorflow' }, { fault: 'No libcudart.' })).toEqual({
    engines: ['native'],
    notes: expect.stringContaining('No libcudart.'),
  });
  expect(await choose({ engine: 'native' }, { hasAddon: false })).toEqual({
    engines: ['wasm'],
    notes: expect.stringContaining('slower'),
  });
  expect(await choose({ engine: 'native' }, { kernels: null })).toEqual({
    engines: ['tfjs'],
    notes: expect.stringContaining('does not have this model'),
  });
});

test('an engine that is asked for is used', async () => {
  expect((await choose({ engine: 'wasm' }, { gpu: 'found' })).engines).toEqual(['wasm']);
  expect((await choose({ engine: 'tensorflow' })).engines).toEqual(['tensorflow', 'native']);
});
