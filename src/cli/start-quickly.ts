import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

/**
 * Node 20 has no quick compiler between its slow code and its best, and spends a third of a job's processor time on
 * optimising. These have it optimise less thoroughly, and only what runs for long. Other versions have other flags, so
 * they get none.
 */
const FLAGS_OF_NODE_20 = [
  '--max-inlined-bytecode-size-cumulative=300',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
  '--max-bytecode-size-for-early-opt=0',
  '--ticks-before-optimization=9',
  '--bytecode-size-allowance-per-tick=2000',
];

/** For the whole process, so a library must not call it. */
export function spareTheCompiler(): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(FLAGS_OF_NODE_20.join(' '));
}

/** From Node 22, later runs skip compiling. */
export function keepCompiledCode(): void {
  (module as { enableCompileCache?: () => void }).enableCompileCache?.();
}
