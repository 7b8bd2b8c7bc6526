import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Keeps a run's temporary files in one folder, and removes it at the end. */
export default function setup() {
  const root = mkdtempSync(join(tmpdir(), 'sm-'));
  process.env[process.platform === 'win32' ? 'TEMP' : 'TMPDIR'] = root;
  return () => rmSync(root, { recursive: true, force: true, maxRetries: 3 });
}
