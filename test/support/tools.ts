// The outside programs that tests compare with. scripts/tools.ts installs them.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Debian's own Python, which is the one that sees its GDAL and QGIS packages. */
export const SYSTEM_PYTHON = '/usr/bin/python3';

const IN_CI = process.env.CI === 'true';

const works = (command: string, ...args: string[]) => spawnSync(command, args).status === 0;
const hasModule = (python: string, name: string) =>
  works(python, '-c', `import importlib.util as u; assert u.find_spec("${name}")`);

export const pythonWithProj = () => ['python3', SYSTEM_PYTHON].find((python) => hasModule(python, 'pyproj'));

export const findFirefox = () =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['firefox-esr', 'firefox'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

export const TOOLS = {
  GDAL: { debian: 'gdal-bin', isHere: () => works('ogr2ogr', '--version') },
  'GDAL for Python': { debian: 'python3-gdal', isHere: () => hasModule(SYSTEM_PYTHON, 'osgeo_utils') },
  PROJ: { debian: 'python3-pyproj', isHere: () => pythonWithProj() !== undefined },
  QGIS: { debian: 'python3-qgis', isHere: () => hasModule(SYSTEM_PYTHON, 'qgis') },
  Firefox: {
    debian: 'firefox-esr xvfb',
    isHere: () => findFirefox() !== undefined && works('Xvfb', '-help'),
  },
  LibreOffice: {
    debian: 'libreoffice-writer poppler-utils fonts-liberation',
    isHere: () => works('soffice', '--version') && works('pdftotext', '-v'),
  },
  flake8: { debian: 'flake8', isHere: () => works('flake8', '--version') },
  mypy: { debian: 'mypy', isHere: () => works('mypy', '--version') },
};

/** Whether to skip a test that needs the tool. Never in CI, where its absence must fail the test. */
export const skipWithout = (tool: keyof typeof TOOLS) => !IN_CI && !TOOLS[tool].isHere();
