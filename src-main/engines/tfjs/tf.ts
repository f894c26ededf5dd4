// The core package has no gradients in its build for Node. Loading the layers registers them.
import '@tensorflow/tfjs-layers';
import * as tf from '@tensorflow/tfjs-core';

// Its warnings would land among a command's output.
tf.enableProdMode();

export { tf };
