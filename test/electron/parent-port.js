/** Gives a forked process the messaging of Electron's utility processes, and takes Node's away. */
const send = process.send.bind(process);
Object.defineProperty(process.versions, 'electron', { value: 'stand-in' });
process.send = undefined;
process.parentPort = {
  once: (event, listener) => process.on(event, (data) => listener({ data })),
  postMessage: (message) => send(message),
};
