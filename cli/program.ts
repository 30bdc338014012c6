import { Argument, Command, Option } from 'commander';
import { IMPACTS } from '../harness/report.ts';
import { TOOL } from '../harness/tool.ts';
import { collect, duration, port, shard, size } from './option-values.ts';

const DEFAULT_TIMEOUT_MS = 30_000;
const TARGET = 'ssh://user@host:830, or a target file';

// Each command is imported only when it runs, so that --help does not wait for SSH and YANG.
export function buildProgram(): Command {
  const program = new Command('ncspec')
    .description('Conformance suite for NETCONF extensions')
    .version(TOOL.version)
    .exitOverride();

  withConnectionOptions(program.command('run'))
    .description('run the cases against a target')
    .argument('[target]', `${TARGET}; without one, the embedded reference server`)
    .option('--suite <name>', 'run only this suite (repeatable)', collect)
    .option('--case <glob>', 'run only the cases whose id matches (repeatable)', collect)
    .addOption(new Option('--allow <impact>', 'what cases may do to the target (default: read)').choices(IMPACTS))
    .option('--strict', 'exit 1 on a missed SHOULD too')
    .option('--require <suite>', 'exit 1 if the target does not claim this suite (repeatable)', collect)
    .option('--baseline <file>', 'accept the results that this file lists')
    .option('--update-baseline', 'make that file match this run')
    .option('--shard <i/n>', 'run only the i-th of n shares of the cases', shard)
    .option('--out <dir>', 'where the reports go', 'ncspec-report')
    .option('--fault <id>', 'give the embedded server this bug (repeatable)', collect)
    .option('--variant <id>', 'run the embedded server as this variant (repeatable)', collect)
    .action(async (target, options) => (await import('./run.ts')).runCommand(target, options));

  withConnectionOptions(program.command('probe'))
    .description('show what a target supports and what a run would do; changes nothing')
    .argument('<target>', TARGET)
    .option('--save <file>', 'write a target file with these settings')
    .option('--json', 'print one object')
    .action(async (target, options) => (await import('./probe.ts')).probeCommand(target, options));

  withConnectionOptions(program.command('clean'))
    .description('remove what a killed run left on a target')
    .argument('<target>', TARGET)
    .action(async (target, options) => (await import('./clean.ts')).cleanCommand(target, options));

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

function withConnectionOptions(command: Command): Command {
  return command
    .optionsGroup('Connection:')
    .option('--identity <file>', 'log in with this private key (default: your own keys and agent)')
    .option('--password-env <name>', 'log in with the password in this environment variable')
    .option('--known-hosts <file>', 'check the host key against this file (default: ~/.ssh/known_hosts)')
    .option('--host-key <fingerprint>', 'accept only this host key, as SHA256:…')
    .option('--legacy-algorithms', 'also offer SHA-1 key exchange and CBC ciphers, for old devices')
    .addOption(
      new Option('--timeout <time>', 'how long to wait for a connection or a reply')
        .argParser(duration)
        .default(DEFAULT_TIMEOUT_MS, '30s'),
    )
    .option('--max-message <size>', 'give up on a longer message (default: 128MB)', size)
    .optionsGroup('Options:');
}
