import { Argument, Command, Option } from 'commander';
import { IMPACTS } from '../harness/report.ts';
import { TOOL } from '../harness/tool.ts';
import { collect, duration, port } from './option-values.ts';

const DEFAULT_TIMEOUT_MS = 30_000;

// Each command is imported only when it runs, so that --help does not wait for SSH and YANG.
export function buildProgram(): Command {
  const program = new Command('ncspec')
    .description('Conformance suite for NETCONF extensions')
    .version(TOOL.version)
    .exitOverride();

  program
    .command('run')
    .description('run the cases against a target')
    .argument('[target]', 'a target file; without one, the embedded reference server')
    .option('--suite <name>', 'run only this suite (repeatable)', collect)
    .option('--case <glob>', 'run only the cases whose id matches (repeatable)', collect)
    .addOption(new Option('--allow <impact>', 'what cases may do to the target (default: read)').choices(IMPACTS))
    .option('--strict', 'exit 1 on a missed SHOULD too')
    .addOption(timeoutOption())
    .option('--out <dir>', 'where the reports go', 'ncspec-report')
    .option('--fault <id>', 'give the embedded server this bug (repeatable)', collect)
    .option('--variant <id>', 'run the embedded server as this variant (repeatable)', collect)
    .action(async (target, options) => (await import('./run.ts')).runCommand(target, options));

  program
    .command('serve')
    .description('run the reference server until interrupted')
    .option('--dir <dir>', 'keeps keys, target.yaml and the startup datastore (default: a temporary folder)')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <port>', 'the SSH port (default: a free one)', port)
    .option('--yang <path>', 'load a module, or a folder of modules (repeatable)', collect)
    .option('--data <file>', 'merge this XML data in at start (repeatable)', collect)
    .option('--fault <id>', 'switch a bug on (repeatable)', collect)
    .option('--variant <id>', 'behave as another legal server (repeatable)', collect)
    .option('--json', 'print the target as one line of JSON once the server listens')
    .action(async (options) => (await import('./serve.ts')).serveCommand(options));

  program
    .command('selftest')
    .description('show that every check can fail, and that legal servers pass')
    .option('--suite <name>', 'test only this suite (repeatable)', collect)
    .option('--case <glob>', 'test only the requirements of these cases (repeatable)', collect)
    .action(async (options) => (await import('./selftest/index.ts')).selftestCommand(options));

  program
    .command('list')
    .description('list what ncspec knows')
    .addArgument(new Argument('<what>').choices(['cases', 'requirements', 'faults', 'variants', 'errata']))
    .option('--suite <name>', 'list only for this suite (repeatable)', collect)
    .option('--json', 'print an array of objects')
    .action(async (what, options) => (await import('./list.ts')).listCommand(what, options));

  program
    .command('fixtures')
    .description('write the modules that you can load into a device to test it in full')
    .argument('<dir>')
    .action(async (dir) => (await import('./fixtures.ts')).fixturesCommand(dir));

  return program;
}

function timeoutOption(): Option {
  return new Option('--timeout <time>', 'how long to wait for one reply')
    .argParser(duration)
    .default(DEFAULT_TIMEOUT_MS, '30s');
}
