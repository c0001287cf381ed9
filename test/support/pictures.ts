import { asInStock } from '../../src/arrange/arrangement.ts';
import { readContainers } from '../../src/elk/read/containers.ts';
import { readDiagram, routerOf } from '../../src/elk/read/diagram.ts';
import { Picture } from '../../src/picture/picture.ts';
import { Style } from '../../src/picture/style.ts';
import { writePicture } from '../../src/picture/write.ts';

/** The picture of a drawn graph, and a way to get a graph from it again. */
export function pictureOf(drawn, habits = {}) {
  const diagram = readDiagram(drawn, {});
  const containers = readContainers(diagram, new Set());
  const directions = new Map([...asInStock(containers).directions].map(([{ node }, direction]) => [node, direction]));
  const picture = new Picture(diagram, new Style(habits), directions).read((json) => json);
  const written = () => {
    writePicture(picture, (json) => json);
    for (const edge of diagram.edges) edge.json.container = routerOf(edge).id;
    return diagram.json;
  };
  return { picture, containers, edges: diagram.edges, written };
}

/** A drawn graph from boxes `{id: [x, y, width, height]}` and routes `{'a>b': [x, y, x, y, ...]}`. */
export function drawing(boxes, routes = {}, more = {}) {
  const children = Object.entries(boxes).map(([id, [x, y, width = 60, height = 30]]) => ({
    id,
    x,
    y,
    width,
    height,
    ...more[id],
  }));
  const edges = Object.entries(routes).map(([id, numbers]) => {
    const [source, target] = id.trim().split('>');
    const points = numbers.flatMap((x, i) => (i % 2 ? [] : { x, y: numbers[i + 1] }));
    const section = { startPoint: points[0], bendPoints: points.slice(1, -1), endPoint: points.at(-1) };
    return {
      id,
      sources: [source],
      targets: [target],
      sections: points.length > 0 ? [section] : undefined,
      ...more[id],
    };
  });
  return { id: 'root', width: 500, height: 400, children, edges, ...more.root };
}
