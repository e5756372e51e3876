import { isMainThread, parentPort } from 'node:worker_threads';
import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { Interrupted } from '../../node/failures.js';
import { FORMATS } from '../../output/files.js';
import { TASKS } from '../../studies/tasks.js';
import { DesignError, describeProblem, type Problem, problemsOf, SpecError } from '../../support/errors.js';
import { toJson } from '../../support/format.js';
import { answer } from '../../support/work/pool.js';
import { runBuild, runCompare, runSmallest, runTolerance, runVerify } from './design-commands.js';
import { runMeasure } from './measure-command.js';
import { runInit, runList } from './starter-commands.js';
import { complain, printJson } from './terminal.js';

const printFailure = (exitCode: number, errors: readonly Problem[]): void => printJson(toJson({ exitCode, errors }));

/** Says what went wrong, without a stack trace unless BRANCHLINE_DEBUG is set, and returns the exit code. */
function reportFailure(error: unknown, json: boolean): number {
  const problems = problemsOf(error);
  for (const problem of problems) complain('error', describeProblem(problem));
  if (process.env.BRANCHLINE_DEBUG) console.error(error);
  const exitCode =
    error instanceof SpecError ? 2 : error instanceof DesignError ? 3 : error instanceof Interrupted ? 130 : 1;
  if (json) printFailure(exitCode, problems);
  return exitCode;
}

const program = new Command('branchline')
  .description(
    'Designs a small branch-line quadrature hybrid from a short spec, and writes its PCB artwork and a report.',
  )
  .version(manifest.version)
  .exitOverride()
  .showHelpAfterError('Add --help for usage.')
  .addHelpText(
    'after',
    `
Start with:
  branchline init
  branchline build ism-2450.yaml

Exit codes: 0 success; 2 a mistake in the spec or the command line; 3 a valid
spec for which no design meets the limits; 1 any other failure.`,
  );

const specCommand = (name: string, description: string, folder: string, example: string) =>
  program
    .command(name)
    .description(description)
    .argument('<spec>', 'a YAML or JSON spec file')
    .option('-o, --output <dir>', `the output folder (default: output/${folder})`)
    .option('--json', 'print one JSON document and nothing else')
    .addHelpText('after', `\nExample:\n  branchline ${name} ${example}`);

const formats = ['--formats <list>', `write only these kinds of file: ${FORMATS.join(', ')} (default: all)`] as const;

specCommand(
  'build',
  'design a coupler, and write its artwork and report',
  '<name>',
  'ism-2450.yaml --formats gerber,report',
)
  .option(...formats)
  .action(runBuild);

program
  .command('init')
  .description('write a starter spec into this folder')
  .argument('[template]', 'the name of a template, from `branchline list`', 'ism-2450')
  .option('-o, --output <file>', 'the file to write (default: <template>.yaml)')
  .action(runInit);

program.command('list').description('list the templates, substrates, fabs, connectors and capacitors').action(runList);

specCommand('verify', 'build a coupler, and check it in the openEMS simulator', '<name>', 'fr4-2450.yaml --refine')
  .option('--refine', 'retune against openEMS until it agrees, up to three times')
  .option('--cell <size>', "openEMS's mesh cell at copper edges, such as 0.08mm")
  .action(runVerify);

specCommand(
  'compare',
  'compare several arm impedances or lengths with a conventional hybrid',
  '<name>-compare',
  'paper-1ghz.yaml --impedances 55,70.7,90',
)
  .option('--impedances <list>', 'give both arms each of these impedances, in ohms')
  .option('--angles <list>', 'give both arms each of these angles, in degrees')
  .action(runCompare);

specCommand(
  'smallest',
  'find the smallest design that meets the limits, and build it',
  '<name>-smallest',
  'ism-915.yaml --min-bandwidth 4 --min-yield 95',
)
  .option(
    '--min-bandwidth <percent>',
    "the least bandwidth with S11 and S41 under -20 dB (default: 2, or the spec's band)",
  )
  .option(
    '--min-yield <percent>',
    'the least share of real boards that must meet the limits; 0 ignores yield (default: aim for 90)',
  )
  .option('--max-loss <dB>', 'the greatest insertion loss')
  .option('--max-outline <size>', 'a box that the coupler must fit, such as 12x18mm')
  .option(...formats)
  .action(runSmallest);

specCommand(
  'tolerance',
  'simulate many real boards: their yield, what varies most, and the capacitor grade to order',
  '<name>-tolerance',
  'ism-2450.yaml',
).action(runTolerance);

program
  .command('measure')
  .description("compare a network analyser's files with a build, and correct the next board")
  .argument('<build>', 'an output folder, or its report.json')
  .argument(
    '<files...>',
    'a .s4p or .s3p; or .s2p or .csv files named like P1P3 or s31, or given as 1-3=FILE, s31=FILE, thru=FILE or line=FILE',
  )
  .option('-o, --output <dir>', "the output folder (default: the build's)")
  .option('--trust-fit', "give advice even if the fit needs values that the build's materials cannot have")
  .option('--json', 'print one JSON document and nothing else')
  .addHelpText('after', '\nExample:\n  branchline measure output/fr4-2450 P1P2.s2p P1P3.s2p P1P4.s2p')
  .action(runMeasure);

program
  .command('serve')
  .description('serve the designer page, on this machine only')
  .argument('[spec]', 'a spec to open with')
  .option('--port <number>', 'the port to listen on; 0 takes any free one', '4390')
  .option('--export <dir>', 'write the page as a static folder instead of serving it')
  .action(async (spec, options) => (await import('./serve.js')).runServe(spec, options));

// A reader such as `head` may close the pipe early, which is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = 1;
  });
}

try {
  // The command is also the program of its own threads, and of the library's.
  if (isMainThread) await program.parseAsync();
  else parentPort?.on('message', (order) => parentPort?.postMessage(answer(TASKS, order)));
} catch (error) {
  const json = process.argv.includes('--json');
  if (!(error instanceof CommanderError)) process.exitCode = reportFailure(error, json);
  else if (error.exitCode !== 0) {
    // Commander has already said what is wrong.
    if (json) printFailure(2, [{ field: '', message: error.message.replace(/^error: /, '') }]);
    process.exitCode = 2;
  }
}
