import pipeline from '../demo/release.json?raw';
import entities from '../mermaid/library.mmd?raw';
import states from '../mermaid/order.mmd?raw';
import flowchart from '../mermaid/release.mmd?raw';
import classes from '../mermaid/shapes.mmd?raw';

export const SAMPLES = {
  'Mermaid flowchart': flowchart,
  'Mermaid state diagram': states,
  'Mermaid class diagram': classes,
  'Mermaid ER diagram': entities,
  'ELK JSON': pipeline,
};
