import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { firefox } from 'playwright-core';
import { findFirefox } from './tools.js';

/** What Firefox would fetch or send of its own accord. */
const QUIET = {
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.region.update.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.trr.mode': 5,
  'toolkit.telemetry.enabled': false,
};

/** Without a display, Firefox on Linux has no WebGL. */
async function virtualDisplay() {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(server.stdout, 'data');
  return { DISPLAY: `:${String(number).trim()}`, stop: () => server.kill() };
}

/**
 * The system's Firefox, driven by WebDriver BiDi. All but loopback goes to a proxy of ours that hangs up.
 * Playwright is held at 1.64, since later ones send a command that Firefox ESR 153 does not know.
 */
export async function launchFirefox(downloadsPath: string) {
  const proxy = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  const { port } = proxy.unref().address() as AddressInfo;
  const { DISPLAY, stop } = await virtualDisplay();
  const browser = await firefox.launch({
    headless: false,
    downloadsPath,
    channel: 'moz-firefox',
    executablePath: findFirefox(),
    env: { ...process.env, DISPLAY, LIBGL_ALWAYS_SOFTWARE: '1' },
    firefoxUserPrefs: {
      ...QUIET,
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': port,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': port,
      'network.proxy.failover_direct': false,
      'network.proxy.allow_bypass': false,
      'webgl.force-enabled': true,
    },
  });
  return browser.on('disconnected', () => {
    proxy.close();
    stop();
  });
}
