/** Works on a project until it is killed, printing a line for each thing that it has achieved. */

import { writeSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { migrate, MIGRATIONS } from '../../src-main/store/migrate.ts';
import { openStore } from '../../src-main/store/store.ts';
import { routesOn } from '../support/call-routes.ts';

const [work, project, order] = process.argv.slice(2);
const { round, request, lastStep, ballast } = JSON.parse(order);
const say = (text) => writeSync(1, `${text}\n`);
const awaitDeath = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);

const WORKS = {
  async import() {
    const call = routesOn(openStore(project));
    for (let copy = 0; ; copy++) {
      await call('data.import', { ...request, name: `${round}.${copy}` });
      say(`${round}.${copy}`);
    }
  },

  async training() {
    // A fast clock makes the trainer save at nearly every step, so that kills land in saves too.
    const now = performance.now.bind(performance);
    performance.now = () => now() * 1000;
    const progress = ({ done, total }) => {
      if (total !== request.training.overrides.steps) return;
      say(done);
      if (done >= lastStep) awaitDeath();
    };
    await routesOn(openStore(project), { progress, note() {} })('models.train', request);
  },

  migration() {
    const database = new Sqlite(project);
    database.pragma('cache_size = 10');
    say('begun');
    migrate(database, MIGRATIONS.with(-1, MIGRATIONS.at(-1) + ballast));
    say('migrated');
    awaitDeath();
  },
};

await WORKS[work]();
