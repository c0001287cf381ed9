export { createElkFactory } from './hosts/factory.ts';
