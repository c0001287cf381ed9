import { firefox } from 'playwright-core';
import { findProgram } from '../programs.mjs';

export const launchFirefox = ({ prefersReducedMotion, downloadsPath }) =>
  firefox.launch({
    // This channel speaks WebDriver BiDi to an ordinary Firefox. The default one needs Playwright's own build.
    channel: 'moz-firefox',
    executablePath: findProgram('FIREFOX', ['firefox', 'firefox-esr']),
    downloadsPath,
    firefoxUserPrefs: { 'ui.prefersReducedMotion': prefersReducedMotion ? 1 : 0 },
  });
