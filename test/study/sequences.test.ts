/**
 * Seeded sequences of real commands on one project, some at once and some killed, against a model
 * that knows only which hours of which town each dataset has been given.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { randomInteger, randomStream } from '../../src-main/numerics/random.ts';
import { IN_MEMORY } from '../../src-main/store/connection.ts';
import { freeName, isoTime } from '../../src-shared/presentation/words.ts';
import { LAUNCHER } from '../support/cli.ts';
import { sitesCsv } from '../support/network-files.ts';
import { wave } from '../support/networks.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';
import { OTHER_TOWN, TOWN } from './support.ts';

/** `KITS_SEEDS=30` tries more. */
const SEEDS = Array.from({ length: Number(process.env.KITS_SEEDS ?? 2) }, (_, at) => at + 1);
const ROUNDS = 12;
const TOWNS = [TOWN.sensors, OTHER_TOWN.sensors];
const NAMES = ['a', 'b'];
/** Files of 15 hours, summed into steps of 2, so that every other file begins inside a step. */
const [BLOCKS, HOURS, SUMMED] = [7, 15, { step: '2h', combine: 'sum' }];

const hoursOf = (blocks) =>
  blocks.flatMap((block) => Array.from({ length: HOURS }, (_, hour) => block * HOURS + hour));
const timeOf = (hour) => Date.UTC(2024, 0, 1, hour);
/** The same readings for both towns, so that an append fits whichever it meets. */
const readingsAt = (hour) => TOWN.sensors.map((site) => Math.round(10 * wave(hour, site)));

function filesFor(file, { town, blocks }) {
  const rows = hoursOf(blocks).map((hour) => [isoTime(timeOf(hour)), ...readingsAt(hour)]);
  const text = [['time', ...TOWN.sensors.map(({ id }) => id)], ...rows].join('\n');
  return {
    readings: [file(`${blocks.join('')}.csv`, text)],
    stations: file(`town-${town}.csv`, sitesCsv(TOWNS[town])),
    ...SUMMED,
  };
}

/** What a dataset must hold, worked out without the importer. */
function contentOf({ town, blocks }) {
  const sums = {};
  for (const hour of hoursOf(blocks)) {
    const step = timeOf(hour - (hour % 2));
    sums[step] = readingsAt(hour).map((value, at) => value + (sums[step]?.[at] ?? 0));
  }
  return { first: TOWNS[town][0].position, sums };
}

function storedContent(store, name) {
  const { sensors, time, values } = store.datasets.load(name).network;
  const rows = [...time.timesMs].map((timeMs, step) => [
    timeMs,
    [...values.subarray(step * sensors.length, (step + 1) * sensors.length)],
  ]);
  return {
    first: sensors[0].position,
    sums: Object.fromEntries(rows.filter(([, row]) => !Number.isNaN(row[0]))),
  };
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
const COLLEAGUES = { town: 1, blocks: [2, 3, 4] };

/** Each has its words, and its effect on the model: null where it must be refused. */
function commandsFor(file, random) {
  const pick = (items) => items[randomInteger(random, items.length)];
  const needing = (name, words) => ({
    words: [...words, '--dataset', name],
    apply: (model) => (model[name] ? model : null),
  });
  const importing = (name, isReplacing) => {
    const dataset = {
      town: pick([0, 1]),
      blocks: pick([
        [0, 1, 2],
        [1, 2, 3],
      ]),
    };
    const { readings, stations } = filesFor(file, dataset);
    return {
      words: [
        'import',
        '--name',
        name,
        '--readings',
        ...readings,
        '--stations',
        stations,
        '--step',
        '2h',
        '--combine',
        'sum',
        ...(isReplacing ? ['--replace'] : []),
      ],
      apply: (model) =>
        isReplacing || isDeepStrictEqual(model[name] ?? dataset, dataset)
          ? { ...model, [name]: dataset }
          : null,
    };
  };
  return {
    import: (name) => importing(name, false),
    replace: (name) => importing(name, true),
    append(name) {
      const block = randomInteger(random, BLOCKS);
      const { readings } = filesFor(file, { town: 0, blocks: [block] });
      const grown = ({ town, blocks }) => ({
        town,
        blocks: [...new Set([...blocks, block])].sort(),
      });
      return {
        words: ['import', '--append', '--name', name, '--readings', ...readings],
        apply: (model) => (model[name] ? { ...model, [name]: grown(model[name]) } : null),
      };
    },
    train: (name) =>
      needing(name, ['train', '--method', 'kriging', '--replace', '--name', pick(['m', 'n'])]),
    plan: (name) =>
      needing(name, ['plan', '--add', '1', '--grid', '4000', '--no-backtest', '--name', 'P']),
    report: (name) =>
      needing(name, [
        'report',
        '--methods',
        'idw',
        '--seeds',
        '1',
        '--sections',
        'validation,maps',
        '--out',
        file(`${name}.html`),
      ]),
    merge: () => ({
      words: ['merge', file('colleague.kits')],
      apply(model) {
        if (Object.values(model).some((dataset) => isDeepStrictEqual(dataset, COLLEAGUES)))
          return model;
        return {
          ...model,
          [freeName(
            'a',
            Object.keys(model).map((name) => ({ name })),
          )]: COLLEAGUES,
        };
      },
    }),
  };
}

/** The outcome is true where it was acknowledged, false where it was refused, and null where it was killed first. */
async function outcomeOf({ words }, project, killAfterMs) {
  const child = spawn(process.execPath, [LAUNCHER, ...words, '--project', project], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let printed = '';
  child.stderr.on('data', (text) => (printed += text));
  const timer =
    killAfterMs === null ? undefined : setTimeout(() => child.kill('SIGKILL'), killAfterMs);
  const [code] = await once(child, 'close');
  clearTimeout(timer);
  expect([0, 2, null], `${words.join(' ')}: ${printed}`).toContain(code);
  return { outcome: code === null ? null : code === 0, printed };
}

/** The models that some order of the commands leads to. A killed one happened wholly or not at all. */
function* modelsAfter(model, commands) {
  if (commands.length === 0) yield model;
  for (const command of commands) {
    const [next, rest] = [command.apply(model), commands.filter((other) => other !== command)];
    if (next && command.outcome !== false) yield* modelsAfter(next, rest);
    if (command.outcome === null || (!next && !command.outcome)) yield* modelsAfter(model, rest);
  }
}

/** Whatever passes as current is computed again in another project, from one file of all its hours. */
async function checkResults({ call, store }, model, file, tally) {
  const fresh = openProject(IN_MEMORY);
  const CHECKS = {
    async 'plans.list'({ id }, data) {
      const { sites, brief } = store.plans.body(id).plan;
      expect(sites).toEqual((await fresh.call('planning.plan', { data, brief })).plan.sites);
    },
    async 'models.list'({ id, method }, data) {
      const trained = await fresh.call('models.train', { data, method, name: 'm', replace: true });
      expect(store.checkpoints.body(id)).toEqual(fresh.store.checkpoints.body(trained.id));
    },
    async 'runs.list'({ method, seed, trial, mae }, data) {
      const { runs } = await fresh.call('evaluation.run', {
        data,
        methods: [method],
        seeds: [seed],
        ...trial,
      });
      expect(mae).toBe(runs[0].mae);
    },
  };
  for (const [route, check] of Object.entries(CHECKS)) {
    for (const entry of await call(route)) {
      const key = JSON.stringify([route, entry.id, model[entry.dataset]]);
      if (entry.finished === false || tally.current.has(key)) continue;
      tally[entry.outdated ? 'outdated' : 'current'].add(key);
      if (!entry.outdated) await check(entry, { files: filesFor(file, model[entry.dataset]) });
    }
  }
}

/** A report on a stored plan is refused, or marked, or has the site that planning now gives. */
async function checkReport({ call }, name, file) {
  const data = { dataset: name };
  const request = { data, plan: 'P', sections: ['plan'], out: file('plan.html') };
  const refusal = await call('report.write', request).then(
    () => null,
    ({ message }) => message,
  );
  if (refusal) return expect(refusal).toMatch(/no plan named|other data/);
  const page = readFileSync(request.out, 'utf8');
  if (page.includes('Out of date')) return;
  const { plan } = await call('planning.plan', { data, brief: { add: 1, grid: 4000 } });
  expect(page).toContain(plan.summary.replaceAll("'", '&#39;'));
}

test.each(SEEDS)(
  'sequence %i loses no reading, and passes no outdated result as current',
  async (seed) => {
    const [file, random] = [scratch(), randomStream(seed)];
    const pick = (items) => items[randomInteger(random, items.length)];
    const colleague = openProject(file('colleague.kits'));
    const data = { dataset: 'a' };
    await colleague.call('data.import', { name: 'a', data: { files: filesFor(file, COLLEAGUES) } });
    await colleague.call('planning.plan', { data, brief: { add: 1, grid: 4000 }, name: 'P' });
    await colleague.call('models.train', { data, name: 'm', method: 'kriging' });

    const project = openProject(file('project.kits'));
    let model = { a: { town: 0, blocks: [0, 1, 2] } };
    await project.call('data.import', { name: 'a', data: { files: filesFor(file, model.a) } });
    const makers = commandsFor(file, random);
    const kinds = [...Object.keys(makers), 'append', 'append', 'append', 'plan'];
    const tally = { current: new Set(), outdated: new Set() };

    for (let round = 0; round < ROUNDS; round++) {
      const name = pick([...NAMES, ...Object.keys(model)]);
      const commands = Array.from({ length: pick([1, 2, 3, 3]) }, () => makers[pick(kinds)](name));
      const kills = commands.map(() => (random() < 0.2 ? 100 + 900 * random() : null));
      const ended = await Promise.all(
        commands.map(async (command, at) => ({
          ...command,
          ...(await outcomeOf(command, file('project.kits'), kills[at])),
        })),
      );
      const names = project.store.datasets.list().map((dataset) => dataset.name);
      const stored = Object.fromEntries(
        names.map((each) => [each, storedContent(project.store, each)]),
      );
      model = [...modelsAfter(model, ended)].find((next) =>
        isDeepStrictEqual(mapValues(next, contentOf), stored),
      );
      expect(model, JSON.stringify({ round, ended })).toBeDefined();

      const newName = pick(NAMES);
      if (model[name] && !model[newName] && random() < 0.5) {
        await project.call('datasets.rename', { name, newName });
        const { [name]: renamed, ...others } = model;
        model = { ...others, [newName]: renamed };
      }
      await checkResults(project, model, file, tally);
      if (model[name]) await checkReport(project, name, file);
    }
    expect(Math.min(tally.current.size, tally.outdated.size)).toBeGreaterThan(0);
  },
);
