import { cpSync, existsSync, globSync, mkdirSync } from 'node:fs';
import { extractAll, listPackage } from '@electron/asar';
import { expect } from 'vitest';
import { toolScript } from '../../build/checkout.js';
import { installedPath } from '../../src-main/system/installation.ts';
import { scratch } from '../support/scratch.ts';
import { sharedPath, testNeeding } from '../support/shared-data.ts';
import { passEveryFormat } from './every-format.ts';
import { shellIn } from './machines.ts';

const canPack = process.platform === 'linux' && existsSync(sharedPath('data'));

/** Electron's runtime is an empty file here, and Node runs the archive's content in its place. */
testNeeding(canPack, 'Linux and the data in ../shared', { timeout: 900_000 })(
  "an installer's archive has all that the application loads, with the addon beside it",
  async () => {
    const file = scratch();
    mkdirSync(file('runtime/resources'), { recursive: true });
    file('runtime/electron', '');
    await shellIn(installedPath())(
      process.execPath,
      ...[
        toolScript('electron-builder'),
        '--config',
        'build/electron-builder.json',
        '--linux',
        'dir',
      ],
      ...[`-c.electronDist=${file('runtime')}`, `-c.directories.output=${file('dist')}`],
    );
    const [archive] = globSync(file('dist/*/resources/app.asar'));
    expect(existsSync(`${archive}.unpacked/src-main/engines/kernels/build/kits_native.node`)).toBe(
      true,
    );
    expect(listPackage(archive).filter((name) => /tfjs-node|\.cache/.test(name))).toEqual([]);

    extractAll(archive, file('app'));
    // What the command line needs to start, and an installer does not.
    for (const part of ['bin', 'build'])
      cpSync(installedPath(part), file(`app/${part}`), { recursive: true });
    const kits = (...words) =>
      shellIn(file('.'))(process.execPath, 'app/out/main/cli.js', ...words);
    expect(JSON.parse((await kits('doctor', '--json')).stdout).engines).toMatchObject([
      { name: 'native', isAvailable: true },
      { name: 'tensorflow', isAvailable: false },
      { name: 'wasm', isAvailable: true },
    ]);
    await passEveryFormat(kits, file);
  },
);
