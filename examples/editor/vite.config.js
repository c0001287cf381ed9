export default { build: { rolldownOptions: { input: ['index.html', 'minimal.html'] } } };
