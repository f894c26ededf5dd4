/** Training that runs until it is stopped. */
export const ENDLESS_TRAINING = {
  route: 'models.train',
  title: 'Endless training',
  request: {
    data: { example: true },
    name: 'endless',
    method: 'kits',
    training: { threads: 1, overrides: { steps: 1_000_000 } },
  },
};

export const SHORT_COMPARISON = {
  route: 'evaluation.run',
  title: 'Short comparison',
  request: { data: { example: true }, methods: ['mean'] },
};

/** It writes for minutes. */
export const longExport = (out) => ({
  route: 'estimation.export',
  title: 'Long export',
  request: {
    data: { example: true },
    method: 'idw',
    places: { cellMetres: 400 },
    mean: false,
    out,
  },
});

export const hasEnded = ({ state }) => state !== 'queued' && state !== 'running';
