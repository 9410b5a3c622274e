import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

// Software WebGL, so that the flow is drawn on a machine with no graphics card.
const args = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--font-render-hinting=none', '--disable-quic'];

async function packagedChromium() {
  const { default: packaged } = await import('@sparticuz/chromium');
  const executablePath = await packaged.executablePath();
  try {
    return await chromium.launch({ executablePath, args });
  } catch {
    // A bare server lacks the NSS libraries, which the package also ships.
    const folder = fileURLToPath(new URL('../../node_modules/@sparticuz/chromium/', import.meta.url));
    const { inflate } = await import(join(folder, 'build/esm/lambdafs.js'));
    const libraries = join(await inflate(join(folder, 'bin/al2023.tar.br')), 'lib');
    return chromium.launch({ executablePath, args, env: { ...process.env, LD_LIBRARY_PATH: libraries } });
  }
}

/** The browser named by BOLTZFOIL_BROWSER, else an installed Chrome or Edge, else the Chromium from npm. */
export async function launchBrowser() {
  const executablePath = process.env.BOLTZFOIL_BROWSER;
  if (executablePath) return chromium.launch({ executablePath, args });
  for (const channel of ['chrome', 'msedge']) {
    const browser = await chromium.launch({ channel, args }).catch(() => undefined);
    if (browser) return browser;
  }
  if (process.platform === 'linux' && process.arch === 'x64') return packagedChromium();
  throw new Error('The application tests need Chrome or Edge, or the path of a Chromium in BOLTZFOIL_BROWSER.');
}
