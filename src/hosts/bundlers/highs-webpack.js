export { default } from './without-node.cjs!highs';
