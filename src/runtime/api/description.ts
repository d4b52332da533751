import type { Place, Program } from '../../kaitai/program.js';
import type { ScriptError } from '../script.js';
import type { Fields } from './fields.js';

/** What the script that runs a Kaitai description gets besides the parser API; see kaitai/script/host.d.ts. */
export class DescriptionHost {
  /** Stands in for the place in the script, which would mean nothing to the description's author. */
  place: Place & { column?: number } = { line: 1 };

  constructor(
    readonly program: Program,
    readonly fields: Fields,
  ) {}

  blame({ message, limit, offset, script }: ScriptError): ScriptError {
    const { file = script, line, column } = this.place;
    // A description that could not be compiled has read nothing.
    return {
      message,
      script: file,
      line,
      ...(column && { column }),
      ...(this.program.main && { offset }),
      ...(limit && { limit }),
    };
  }

  api(): Record<string, unknown> {
    const { fields } = this;
    return {
      Uint8Array,
      getDescription: () => this.program,
      setPlace: (place: Place, rowLine: number) => {
        this.place = place;
        fields.line = rowLine;
      },
      setSectionSize: (size: number) => fields.outbox.patch({ id: fields.level.parent.id, size }),
      countFields: (count: number) => fields.guard.within('rows', count),
    };
  }
}
