import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found = process.env.CHROMIUM ?? folders.flatMap((dir) => names.map((name) => join(dir, name))).find(existsSync);
  if (!found) throw new Error('There is no Chromium on the PATH. Install it, or set CHROMIUM to its path.');
  return found;
}

export const launchChromium = () =>
  chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
