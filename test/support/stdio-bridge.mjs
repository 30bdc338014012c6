// Puts one NETCONF session with the server of a target file on standard input and output.
import { connectNetconf } from '../../dist/harness/client/connect.js';
import { loadTargetFile } from '../../dist/harness/target/target-file.js';

const channel = await connectNetconf(loadTargetFile(process.argv[2]), 30_000);
process.stdin.pipe(channel.stream).pipe(process.stdout);
await channel.closed;
process.stdout.write('', () => process.exit(0));
