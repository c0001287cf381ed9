import { chromium } from 'playwright-core';
import { findProgram } from './programs.mjs';

export const launchChromium = () =>
  chromium.launch({
    executablePath: findProgram('CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome']),
    args: ['--disable-gpu', '--disable-quic'],
  });
