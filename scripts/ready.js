// Makes a checkout ready: installs and builds, unless nothing has changed. With --tools it then runs tools.ts,
// which only the tests need. It runs before anything is installed, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const BUILD_INPUTS =
  /^(src|styles|scripts|sample-sites|index\.html|(package|tsconfig).*\.json|vite\.config\.ts)$/;
const STAMP = 'dist/.built';

process.chdir(resolve(import.meta.dirname, '..'));

/** All output goes to standard error, so that `npm pack` prints only its own answer. */
function run(command) {
  console.error(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: ['inherit', 2, 2] }).status === 0;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

function install() {
  const packagesIn = (lock) => (existsSync(lock) ? JSON.parse(readFileSync(lock, 'utf8')).packages : {});
  const installed = packagesIn('node_modules/.package-lock.json');
  const complete = Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) =>
      !path || (installed[path] ? installed[path].version === version : optional),
  );
  // The flags undo what an outer `npm install --global` or `npm pack --dry-run` passes down.
  if (!complete && !run('npm ci --include=dev --ignore-scripts --no-global --no-dry-run'))
    fail('The packages did not install. Check the connection to your npm registry, and try again.');
}

function filesIn(path) {
  if (!existsSync(path)) return [];
  if (statSync(path).isFile()) return [path];
  return readdirSync(path)
    .filter((name) => !name.startsWith('.'))
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

function build() {
  const hash = createHash('sha256');
  const inputs = readdirSync('.').filter((name) => BUILD_INPUTS.test(name));
  for (const path of inputs.sort().flatMap(filesIn)) hash.update(path).update(readFileSync(path));
  const sources = hash.digest('hex');
  const state = () =>
    [sources, ...filesIn('dist').map((path) => `${path} ${statSync(path).size}`)].join('\n');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === state()) return;
  rmSync('dist', { recursive: true, force: true });
  if (!run('npm run build:force --no-global')) fail('The build failed. Its messages are above.');
  writeFileSync(STAMP, state());
}

install();
build();
if (process.argv.includes('--tools') && !run('npx --no tsx scripts/tools.ts')) process.exit(1);
