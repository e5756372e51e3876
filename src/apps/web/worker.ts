/** The page starts this to serve its requests, and it starts itself again for each thread of a search. */

import { TASKS } from '../../studies/tasks.js';
import { problemsOf } from '../../support/errors.js';
import { answer, type Order } from '../../support/work/pool.js';
import { SERVICES } from './engine/services.js';
import type { Reply, Request } from './jobs.js';

const reply = (message: Reply) => postMessage(message);

addEventListener('message', async ({ data }: MessageEvent<Request | Order>) => {
  if ('task' in data) return postMessage(answer(TASKS, data));
  try {
    reply({ result: await SERVICES[data.service](data.input as never, (news) => reply({ news })) });
  } catch (error) {
    reply({ problems: problemsOf(error) });
  }
});
