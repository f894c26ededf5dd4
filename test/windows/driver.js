/**
 * Runs on Windows' Node, and does what takes several processes at once: Wine serves only one caller
 * at a time. `driver.js SCENE` prints what came of that scene as JSON.
 */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as delay } from 'node:timers/promises';

const LAUNCHER = 'node_modules/kits-planner/bin/kits.js';

const kits = (...words) =>
  new Promise((resolve) =>
    execFile(process.execPath, [LAUNCHER, ...words], (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
const listed = async (what, project) =>
  JSON.parse((await kits('list', what, '--project', project, '--json')).stdout)[what];

async function until(isMet) {
  while (!(await isMet())) await delay(100);
}

const SCENES = {
  /** Serves until the file `stop` appears, and leaves the address in the file `address`. */
  async serve() {
    const words = ['serve', '--port', '0', '--no-open', '--json', '--project', 'served.kits'];
    const server = spawn(process.execPath, [LAUNCHER, ...words], { stdio: ['ignore', 'pipe', 2] });
    const [printed] = await once(server.stdout, 'data');
    fs.writeFileSync('address.partial', JSON.parse(printed).address);
    fs.renameSync('address.partial', 'address');
    await until(() => fs.existsSync('stop'));
    server.kill();
    await once(server, 'exit');
    for (const name of ['address', 'stop']) fs.rmSync(name);
    return {};
  },

  async writeAtOnce() {
    const words = ['evaluate', '--example', '--seeds', '0-3', '--project', 'shared.kits'];
    const ended = await Promise.all(
      ['mean', 'knn', 'idw'].map((each) => kits(...words, '--methods', each)),
    );
    return {
      codes: ended.map(({ code }) => code),
      runs: (await listed('runs', 'shared.kits')).length,
    };
  },

  async killTraining() {
    const words = [
      'train',
      '--example',
      '--method',
      'kits',
      '--name',
      'model',
      '--steps',
      '1000000',
    ];
    const training = spawn(process.execPath, [LAUNCHER, ...words, '--project', 'killed.kits']);
    const models = () => listed('checkpoints', 'killed.kits');
    await until(async () => fs.existsSync('killed.kits') && (await models()).length > 0);
    training.kill();
    await once(training, 'exit');
    const kept = await models();
    fs.renameSync('killed.kits', 'moved.kits');
    return kept;
  },

  /** SQLite stands in for a spreadsheet: both open a file so that no other program may replace it. */
  async replaceOpenFile() {
    const Sqlite = createRequire(import.meta.url)('better-sqlite3');
    const holder = new Sqlite('open.csv').exec('CREATE TABLE kept (value)');
    const before = fs.readFileSync('open.csv');
    const ended = await kits(
      'estimate',
      '--example',
      '--method',
      'idw',
      '--grid',
      '2000',
      '--out',
      'open.csv',
    );
    holder.close();
    return { ...ended, isIntact: before.equals(fs.readFileSync('open.csv')) };
  },
};

console.log(JSON.stringify(await SCENES[process.argv[2]]()));
