// A webpack loader. HiGHS imports `node:module` only when it runs in Node, but webpack refuses to build it for browsers.
module.exports = (source) => source.replace(/import\((["']node:)/g, 'import(/* webpackIgnore: true */ $1');
