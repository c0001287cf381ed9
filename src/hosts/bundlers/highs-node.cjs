// This build of HiGHS also runs inside a CommonJS bundle, where there is no `import.meta`.
module.exports = require('highs');
