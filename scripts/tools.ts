// Gets the programs that the tests drive: Chromium and GDAL, and with CI=true also PROJ, QGIS, Firefox,
// MapServer, QGIS Server, LibreOffice, flake8 and mypy.
// It installs system packages only when it is already root on Debian. Otherwise it prints the command.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findChromium } from '../test/support/browser.js';
import { SERVERS } from '../test/support/map-servers.js';
import { TOOLS } from '../test/support/tools.js';

/** The software WebGL that the browser tests prefer. They run without it, several times slower. */
const MESA = ['libegl1', 'libegl-mesa0', 'libgles2', 'libgl1-mesa-dri'];

const IN_CI = process.env.CI === 'true';
const isDebian = existsSync('/etc/debian_version');
const canInstall = isDebian && process.getuid?.() === 0;

function run(command: string): void {
  console.error(`> ${command}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync(command, { shell: true, stdio: ['inherit', 2, 2], env });
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const aptInstall = (packages: string[]): string =>
  `apt-get install -qq -y --no-install-recommends ${packages.join(' ')}`;

function isInstalled(name: string): boolean {
  const { stdout } = spawnSync('dpkg-query', ['-W', '-f=${db:Status-Status}', name], { encoding: 'utf8' });
  return stdout === 'installed';
}

const missingTools = () => Object.entries({ ...TOOLS, ...SERVERS }).filter(([, tool]) => !tool.isHere());
const missingMesa = (): string[] => (isDebian ? MESA.filter((name) => !isInstalled(name)) : []);

function installPackages(): void {
  // Ubuntu's package of that name is only a stub that asks for a snap.
  const wantsChromium = !findChromium() && !/ubuntu/i.test(readFileSync('/etc/os-release', 'utf8'));
  const tools = missingTools().filter(([name]) => IN_CI || name === 'GDAL');
  const groups = [
    wantsChromium ? ['chromium'] : [],
    missingMesa(),
    tools.map(([, tool]) => tool.debian),
  ].filter((packages) => packages.length > 0);
  // One unreachable source fails the update, though the others may hold the packages.
  if (groups.length > 0) run('apt-get -qq update');
  for (const packages of groups) run(aptInstall(packages));
}

if (canInstall) installPackages();

if (!findChromium())
  run(`npx playwright-core install ${canInstall ? '--with-deps ' : ''}--no-shell chromium`);
if (!findChromium())
  fail('The tests need Chromium or Chrome. Install one, or set CHROMIUM_PATH to its program, and try again.');

const mesa = missingMesa();
if (mesa.length > 0) console.error(`The browser tests are quicker with Mesa. As root: ${aptInstall(mesa)}`);

const missing = missingTools();
if (missing.length > 0) {
  const names = missing.map(([name]) => name).join(', ');
  const advice = `On Debian, as root: ${aptInstall(missing.map(([, tool]) => tool.debian))}`;
  if (IN_CI) fail(`With CI=true the tests need ${names}. ${advice}`);
  console.error(`The checks that need ${names} will be skipped. ${advice}`);
}
