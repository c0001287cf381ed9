// The checkout installs Mermaid 13 under another name. With a relative base, the built page can be put anywhere.
export default { base: './', resolve: { alias: { mermaid: 'mermaid-13' } } };
