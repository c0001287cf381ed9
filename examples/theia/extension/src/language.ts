import type { GLSPDiagramLanguage } from '@eclipse-glsp/theia-integration/lib/common';

export const FLOW: GLSPDiagramLanguage = {
  contributionId: 'compact-flow',
  diagramType: 'flow',
  label: 'Flow diagram',
  fileExtensions: ['.flow'],
};
