/** No result is shown for data or settings that it was not made from. */
import { expect, test } from 'vitest';
import { box } from '../planning/support.ts';
import { kits, kitsJson, kitsRefusal } from '../support/cli.ts';
import { networkOf, wave } from '../support/networks.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';
import { filesOf, LONGER_TOWN, OTHER_TOWN, textOf, TOWN } from './support.ts';

function townProject(network = TOWN) {
  const file = scratch();
  const { add, call, store } = openProject(file('project.kits'));
  const data = add('town', network);
  return {
    file,
    call,
    store,
    add,
    flags: ['--project', file('project.kits'), '--dataset', 'town'],
    ask: (route, request) => call(route, { data, ...request }),
    replace: (next) =>
      store.datasets.save(
        'town',
        { network: next, settings: null, report: null },
        { replace: true },
      ),
  };
}

test("a plan is not found by a file's name", async () => {
  const file = scratch();
  const project = ['--project', file('project.kits')];
  await kitsJson('plan', ...filesOf(TOWN), ...project, '--add', '2', '--name', 'P');
  const report = [
    'report',
    ...project,
    '--plan',
    'P',
    '--sections',
    'plan',
    '--out',
    file('report.html'),
  ];
  expect(await kitsRefusal(...report, ...filesOf(OTHER_TOWN))).toMatch(
    /no plan named "P": that is a plan for the dataset "readings"/,
  );
  expect(await kitsJson(...report, ...filesOf(TOWN))).toMatchObject({ warnings: [] });
});

test('after the data change, results are outdated in lists and reports, and cannot be saved as current', async () => {
  const { ask, call, replace } = townProject();
  const { plan } = await ask('planning.plan', { brief: { add: 2 }, name: 'P', backtest: true });
  await ask('models.train', { name: 'm', method: 'kriging' });
  await ask('evaluation.run', { methods: ['idw'] });
  const fits = async () =>
    Promise.all(
      ['plans.list', 'models.list', 'runs.list'].map(
        async (route) => (await call(route))[0].outdated,
      ),
    );
  const report = () => ask('report.preview', { plan: 'P', model: 'm', methods: ['kriging'] });
  const { dataChecksum, ...unmarked } = plan;
  await ask('plans.save', { name: 'Copy', plan: unmarked, backtest: null });
  expect(await fits()).toEqual([null, null, null]);
  expect(textOf(await report())).not.toContain('Out of date');

  replace(LONGER_TOWN);
  expect(await fits()).toEqual(Array(3).fill('earlier data'));
  for (const sent of [plan, unmarked])
    await expect(ask('plans.save', { name: 'Q', plan: sent, backtest: null })).rejects.toThrow(
      /before the data last changed/,
    );
  const { sections, warnings } = await report();
  const marks = sections.map(
    ({ blocks }) => blocks.filter(({ kind }) => kind === 'warning').length,
  );
  expect([marks, warnings.length]).toEqual([[2, 0, 0, 1, 1, 0, 0], 2]);

  replace(OTHER_TOWN);
  expect(await fits()).toEqual(Array(3).fill('other data'));
  await expect(report()).rejects.toThrow(/"P" was made from other data/);

  replace(TOWN);
  expect(await fits()).toEqual([null, null, null]);
});

test('a report that would differ from its preview is not written', async () => {
  const { ask, file, replace } = townProject();
  const request = { methods: ['kriging', 'mean'] };
  const { fingerprint: previewed } = await ask('report.preview', request);
  await ask('report.write', { ...request, previewed, out: file('same.html') });
  replace(LONGER_TOWN);
  await expect(
    ask('report.write', { ...request, previewed, out: file('other.html') }),
  ).rejects.toThrow(/changed since the preview/);
});

test('estimate --model warns of other data, and of the flags that it ignores', async () => {
  const { ask, file, flags, replace } = townProject();
  await ask('models.train', { name: 'm', method: 'kriging' });
  const estimate = [
    'estimate',
    ...flags,
    '--model',
    'm',
    '--grid',
    '5000',
    '--out',
    file('map.csv'),
  ];
  expect(await kitsJson(...estimate)).toMatchObject({ outdated: null });
  replace(LONGER_TOWN);
  const { stdout, stderr } = await kits(...estimate, '--preset', 'quick', '--seed', '4');
  expect(stdout).toMatch(/Warning: The model "m" was made before the data last changed/);
  expect(stderr).toContain('--seed and --preset have no effect on a stored model');
  const evaluated = await kits(
    'evaluate',
    ...flags,
    '--model',
    'm',
    '--methods',
    'idw',
    '--hidden',
    's1',
    '--pattern',
    'region',
  );
  expect(evaluated.stderr).toMatch(
    /--methods has no effect on a stored model[^]*--pattern has no effect beside --hidden/,
  );
});

test('a checkpoint scored on sensors that it learned from is in-sample, wherever it has been', async () => {
  const { ask, call, file, replace } = townProject();
  await ask('models.train', { name: 'm', method: 'kriging' });
  await call('models.export', { name: 'm', out: file('m.kitsmodel') });
  const protocolOn = async (project, hidden) =>
    (await project('evaluation.run', { model: 'm', hidden })).runs[0].protocol;
  expect(await protocolOn(ask, ['s1'])).toBe('in-sample');

  const newcomer = { id: 'new', position: { lat: 50.05, lon: 8.1 } };
  replace(networkOf([...TOWN.sensors, newcomer], 90));
  expect([await protocolOn(ask, ['s1', 'new']), await protocolOn(ask, ['new'])]).toEqual([
    'in-sample',
    'honest',
  ]);

  const renamed = networkOf(
    TOWN.sensors.map((site) => ({ ...site, id: `x${site.id}` })),
    70,
  );
  for (const [network, id, protocol] of [
    [renamed, 'xs1', 'in-sample'],
    [OTHER_TOWN, 's1', 'honest'],
  ]) {
    const elsewhere = townProject(network);
    await elsewhere.call('models.import', { file: file('m.kitsmodel') });
    expect(await protocolOn(elsewhere.ask, [id])).toBe(protocol);
  }
});

test('the score of a checkpoint that has been trained again is outdated', async () => {
  const { ask, call, add } = townProject();
  const other = add('other', OTHER_TOWN);
  await ask('models.train', { name: 'm', method: 'kriging' });
  await call('evaluation.run', { data: other, model: 'm' });
  expect(await call('runs.list')).toMatchObject([{ outdated: null }]);
  await ask('models.train', { name: 'm', method: 'idw', replace: true });
  expect(await call('runs.list')).toMatchObject([{ outdated: 'other settings' }]);
});

test('a report reuses only the runs that it was asked for', async () => {
  const { ask, call } = townProject();
  const request = { sections: ['validation', 'appendix'], methods: ['idw'], seeds: [1] };
  await ask('evaluation.run', { methods: ['idw'], hidden: ['s3'] });
  expect(textOf(await ask('report.preview', request))).toContain('chosen by name');
  expect(textOf(await ask('report.preview', { ...request, missingRatio: 0.5 }))).toContain(
    'drawn at random',
  );
  const paper = { ...request, missingRatio: 0.5, training: { preset: 'paper' } };
  for (const time of ['made', 'reused']) {
    expect(textOf(await ask('report.preview', paper)), time).toContain(
      '"0.5, random","last fifth","paper"',
    );
    expect(await call('runs.list')).toHaveLength(3);
  }
});

test("the summary is of the maps' method, though it had not been compared", async () => {
  const { ask } = townProject();
  await ask('evaluation.run', { methods: ['idw', 'mean'] });
  await ask('models.train', { name: 'm', method: 'knn' });
  for (const methods of [undefined, ['idw']]) {
    const text = textOf(
      await ask('report.preview', { model: 'm', methods, sections: ['summary', 'maps'] }),
    );
    expect(text).toMatch(/uses the method “Nearest ten”[^]*estimated by “Nearest ten”/);
  }
});

test('a command takes the study only with --study, and flags override it', async () => {
  const { ask, file, flags, replace } = townProject();
  const area = file(
    'area.geojson',
    JSON.stringify({ type: 'MultiPolygon', coordinates: box(8, 50, 8.1, 50.08) }),
  );
  await ask('models.train', { name: 'm', method: 'idw' });
  await kitsJson(
    'study',
    ...flags,
    '--area',
    area,
    '--from',
    '2024-01-02',
    '--limit',
    '55',
    '--model',
    'm',
    '--client',
    'Port',
  );
  replace(LONGER_TOWN);
  const estimate = (...more) =>
    kitsJson('estimate', ...flags, '--grid', '2000', '--out', file('map.csv'), ...more);
  const taken = await estimate('--study');
  expect(taken).toMatchObject({
    method: 'idw',
    from: '2024-01-02T00:00:00Z',
    outdated: 'earlier data',
  });
  const [plain, overridden] = [
    await estimate('--method', 'mean'),
    await estimate('--study', '--method', 'mean', '--from', '2024-01-03'),
  ];
  expect([plain.steps, plain.targets > 2 * taken.targets]).toEqual([90, true]);
  expect(overridden).toMatchObject({ method: 'mean', steps: 42, targets: taken.targets });

  const { sites } = await kitsJson('plan', ...flags, '--study', '--add', '3', '--name', 'P');
  expect(sites.filter(({ lat, lon }) => lat < 50.08 && lon < 8.1)).toHaveLength(3);
  const request = { study: true, methods: ['idw'] };
  const report = await ask('report.preview', request);
  expect(report.cover.lines).toContainEqual(['Prepared for', 'Port']);
  expect(textOf(report)).toMatch(
    /the mean from 2 January 2024[^]*within 50\.000°.N to 50\.080°.N[^]*above 55[^]*\["Plan","P"\]/,
  );

  expect(await kitsJson('study', ...flags, '--plan', 'P', '--clear', 'area,model')).toMatchObject({
    area: null,
    limit: 55,
  });
  expect((await ask('report.preview', request)).warnings).toEqual([
    expect.stringMatching(/"P" was made for another area/),
  ]);
});

test("a plan's period decides its errors", async () => {
  const rough = (step, site, at) =>
    wave(step, site) + (step < 48 ? 0 : 30 * Math.sin(7 * at + step));
  const { ask } = townProject(networkOf(TOWN.sensors, 96, rough));
  const errorIn = async (period) =>
    (await ask('planning.plan', { brief: { add: 1, ...period } })).plan.before.expectedError;
  expect(await errorIn({ from: '2024-01-03' })).toBeGreaterThan(
    3 * (await errorIn({ to: '2024-01-02' })),
  );
});

test('a study follows its plan and model when they are replaced, and keeps one unsaved plan', async () => {
  const { ask, call, store } = townProject();
  await ask('models.train', { name: 'm', method: 'idw', choose: true });
  const { id } = await ask('models.train', { name: 'm', method: 'knn', replace: true });
  for (const add of [1, 2]) await ask('planning.plan', { brief: { add }, choose: true });
  const study = await ask('study.get');
  expect([study.model, await call('plans.list')]).toEqual([id, []]);
  expect(store.plans.list()).toMatchObject([{ id: study.plan, count: 2 }]);
  await call('plans.rename', { id: study.plan, newName: 'P' });
  await ask('planning.plan', { brief: { add: 3 }, name: 'P' });
  expect(store.plans.entry((await ask('study.get')).plan)).toMatchObject({ name: 'P', count: 3 });
  await call('models.delete', { name: 'm' });
  expect(await ask('study.get')).toMatchObject({ model: null });
});

test("a report's own plan replaces none, and an area that has outlasted its data is warned of", async () => {
  const { ask, call, replace } = townProject();
  await ask('study.change', { changes: { area: box(8, 50, 8.1, 50.08) } });
  const request = { study: true, sections: ['plan', 'maps'], methods: ['idw'] };
  const first = await ask('report.preview', request);
  expect([first.warnings, first.results]).toEqual([[], await call('report.results')]);
  replace(OTHER_TOWN);
  expect((await ask('report.preview', request)).warnings).toEqual([
    expect.stringMatching(/The area lies 2\d\d km from/),
  ]);
  expect((await call('plans.list')).map(({ name }) => name)).toEqual([
    'Add 5, for reports',
    'Add 5, for reports 2',
  ]);
  expect(await call('report.results')).not.toBe(first.results);
});

test("a report's errors are those of its model's own training", async () => {
  const { ask } = townProject();
  const trainingOf = (steps) => ({ preset: 'quick', threads: 1, overrides: { steps } });
  await ask('evaluation.run', { methods: ['kits'], training: trainingOf(4) });
  await ask('models.train', { name: 'weak', method: 'kits', training: trainingOf(1) });
  const sections = ['validation', 'maps', 'appendix'];
  expect(textOf(await ask('report.preview', { sections }))).toMatch(
    /"KITS for reports[^]*quick, steps=4/,
  );
  expect(textOf(await ask('report.preview', { sections, model: 'weak' }))).toMatch(
    /"weak"[^]*quick, steps=1"/,
  );
});
