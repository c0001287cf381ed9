// Only `require` can put off running a script, and this one must not run before it is told that it is no worker's.
module.exports = () => require('elkjs/lib/elk-worker.min.js');
