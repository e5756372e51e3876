import { problemsOf } from '../errors.js';
import { writeZip } from '../export/fab-files.js';
import { exportFiles } from '../files.js';
import { design } from '../search/choose.js';
import type { Reply, Request } from './jobs.js';

const reply = (message: Reply) => postMessage(message);

addEventListener('message', async ({ data }: MessageEvent<Request>) => {
  try {
    if (data.kind === 'zip') reply({ kind: 'zip', bytes: writeZip(await exportFiles(data.design)) });
    else
      reply({ kind: 'design', design: design(data.spec, { onProgress: (step) => reply({ kind: 'progress', step }) }) });
  } catch (error) {
    reply({ kind: 'failure', problems: problemsOf(error) });
  }
});
