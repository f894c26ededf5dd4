import { pickedBy, savedBy } from './actions.ts';
import { browserTest, windowForTest } from './harness.ts';
import { journey } from './journey.ts';

browserTest('a planner imports, evaluates, trains, exports and finds it all again', async () => {
  const { page, restart } = await windowForTest();
  await journey({
    page,
    restart,
    giveFiles: (action, files) => pickedBy(page, action, files),
    takeSaved: async (action) => (await savedBy(page, action)).content,
  });
});
