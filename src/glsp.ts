export { createElkFactory } from './hosts/factory.ts';
export { CompactLayoutModule, type CompactModuleOptions } from './hosts/glsp/module.ts';
