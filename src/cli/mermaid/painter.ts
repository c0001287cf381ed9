import type { InitializeConfig, Mermaid, MermaidError, Warning } from 'mermaid-13';
import { InputError, messageOf } from '../../core/errors.ts';
import type { Json } from '../../elk/json.ts';
import { readRequest } from '../../hosts/mermaid/settings.ts';
import type { Settings } from '../settings.ts';
import { findMermaid } from './find.ts';
import { type Picture, pictureOf } from './picture.ts';
import { DIAGRAM_LIMITS, placeOf, type Source } from './source.ts';

/** Text is measured by tables, and colours are plain values, which programs other than browsers can read too. */
const CONFIG: InitializeConfig = {
  startOnLoad: false,
  deterministic: true,
  output: { cssVariables: false },
  limits: DIAGRAM_LIMITS,
};

/** Diagrams written for Mermaid 12 often name `elk`, which 13 lacks. Ours stands in for it. */
const NAMES = ['compact', 'elk'];

/** Mermaid's advice to the program that calls it, which the author of a diagram cannot follow. */
const FOR_PROGRAMS = / (Use @mermaid-js\/|For [\w ]+, register @mermaid-js\/|The limit is set by the page).*$/;

/** Draws Mermaid diagrams with our layout, and for comparison with Mermaid's own. */
export class Painter {
  static async load(layoutOptions: Settings): Promise<Painter> {
    const { createMermaid } = await findMermaid();
    const { createLayouts } = await import('../../mermaid.ts');
    const [ours, stock] = [createMermaid(), createMermaid()];
    ours.registerLayoutLoaders(NAMES.flatMap((name) => createLayouts({ name, layoutOptions })));
    ours.initialize({ ...CONFIG, layout: NAMES[0] });
    stock.initialize(CONFIG);
    return new Painter(ours, stock, layoutOptions);
  }

  private constructor(
    private readonly ours: Mermaid,
    private readonly stock: Mermaid,
    private readonly settings: Settings,
  ) {}

  /** Rejects if the text does not parse. */
  async check(source: Source): Promise<void> {
    await located(source, () => this.ours.parse(source.text));
  }

  draw(source: Source): Promise<Picture> {
    return located(source, async () => {
      const before = await this.stock.render('diagram', source.text);
      const { config } = await this.ours.prepare(source.text);
      const after = await this.ours.render('diagram', source.text);
      // The layout itself warns of a bad value.
      const { pane } = readRequest(this.settings, (config as Json).compact, () => {});
      const warnings = new Set(after.warnings.map((warning) => warningIn(source, warning)));
      return { ...pictureOf(after, config, pane), before, warnings: [...warnings] };
    });
  }
}

const warningIn = (source: Source, { message, range }: Warning): string =>
  `${placeOf(source, range?.start)}: ${message.replace(FOR_PROGRAMS, '')}`;

/** Gives a failure of Mermaid the file and the line. */
async function located<T>(source: Source, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const { code, offset, shortMessage = messageOf(error) } = error as Partial<MermaidError>;
    const advice = code === 'LIMIT' ? ' Split the diagram.' : '';
    throw new InputError(`${placeOf(source, offset)}: ${shortMessage.replace(FOR_PROGRAMS, '')}${advice}`);
  }
}
