// `#highs` in package.json picks one of these files. Bundlers get HiGHS as a module even from CommonJS, since only
// that build names its WebAssembly file in a way that they follow.
export { default } from 'highs';
