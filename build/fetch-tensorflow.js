/** `npm run fetch:tensorflow`: the `tensorflow` engine, whose libraries take hundreds of megabytes. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fetchedFile } from './fetch-package.js';
import { ROOT, stop } from './step.js';

const [purpose, name] = ['tensorflow', '@tensorflow/tfjs-node-gpu'];
const { peerDependencies } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
const wanted = { purpose, name, version: peerDependencies[name], file: 'package.json' };

if (await fetchedFile('Fetching TensorFlow', wanted)) {
  console.error('TensorFlow is installed. "kits doctor" says whether it finds the GPU.');
} else {
  stop(
    'TensorFlow was not installed. It needs a network connection and, on Windows, Python 3 and a C++ compiler. The other engines work without it.',
  );
}
