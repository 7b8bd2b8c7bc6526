import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type BrowserContextOptions } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export function findChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [process.env.CHROMIUM_PATH, ...onPath, ...ELSEWHERE, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}

const FLAGS = [
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  // Only the map needs the emulated graphics card. Panels drawn through it cost a quarter of a second a click.
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
];

/** Mesa keeps compiled shaders on disk, where Chromium's own SwiftShader spends seconds on them in every page. */
async function launchOnMesa() {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [...FLAGS, '--use-gl=angle', '--use-angle=gl-egl', '--ignore-gpu-blocklist'],
    env: { ...process.env, EGL_PLATFORM: 'surfaceless', LIBGL_ALWAYS_SOFTWARE: '1' },
  });
  const { gpu } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getInfo');
  if (gpu.auxAttributes?.glRenderer?.includes('llvmpipe')) return browser;
  await browser.close();
  return undefined;
}

/** Chromium with WebGL in software: Mesa's where the machine has it, unless SETTLEMAP_WEBGL is `swiftshader`. */
export async function launchBrowser() {
  const tryMesa = process.platform === 'linux' && process.env.SETTLEMAP_WEBGL !== 'swiftshader';
  const onMesa = tryMesa ? await launchOnMesa().catch(() => undefined) : undefined;
  return (
    onMesa ??
    chromium.launch({
      executablePath: findChromium(),
      args: [...FLAGS, '--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
    })
  );
}

/** Smooth edges double the cost of a frame drawn in software. */
const WITHOUT_ANTIALIASING = `{
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, kind === 'webgl2' ? { ...options, antialias: false } : options);
  };
}`;

const isLocal = (url: URL) =>
  !url.protocol.startsWith('http') || ['127.0.0.1', 'localhost', '[::1]'].includes(url.hostname);

/** A page that can reach only this machine, with the errors that it raises. `antialias` is for pictures that are kept. */
export async function openPage(
  browser: Browser,
  {
    antialias = Boolean(process.env.SETTLEMAP_SHOTS),
    ...options
  }: BrowserContextOptions & { antialias?: boolean } = {},
) {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    reducedMotion: 'reduce',
    ...options,
  });
  await context.route(
    (url) => !isLocal(url),
    (route) => route.abort(),
  );
  if (!antialias) await context.addInitScript(WITHOUT_ANTIALIASING);
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  return { page, context, errors };
}
