// A script never holds a platform object, whose prototypes would lead out of the sandbox. It gets plain objects
// whose functions pass on primitives, and stand-ins for gradients and canvases.
import { viaPlatform } from '../sandbox/builtins.js';
import { expected, ignoredStyle, toInteger, toRecord, type Api } from './arguments.js';
import { CANVAS_METHODS } from './canvas-methods.js';
import type { Fields } from './fields.js';

type Context = OffscreenCanvasRenderingContext2D;
type Methods = Record<string, (...values: unknown[]) => unknown>;

/** Not `filter`, which can name a URL. */
const PROPERTIES =
  `direction fillStyle font globalAlpha globalCompositeOperation imageSmoothingEnabled letterSpacing
  lineCap lineDashOffset lineJoin lineWidth miterLimit shadowBlur shadowColor shadowOffsetX shadowOffsetY strokeStyle
  textAlign textBaseline wordSpacing`.split(/\s+/);
const GRADIENTS = ['createLinearGradient', 'createRadialGradient', 'createConicGradient'];
const METRICS =
  `width actualBoundingBoxLeft actualBoundingBoxRight actualBoundingBoxAscent actualBoundingBoxDescent
  fontBoundingBoxAscent fontBoundingBoxDescent`.split(/\s+/) as (keyof TextMetrics)[];
/** Browsers draw nothing on a canvas with a longer side. */
const LONGEST_SIDE = 32_767;

export class Canvases {
  /** Those that were drawn on since they were last sent, with their fields. */
  readonly #changed = new Map<Context, number>();
  /** From a stand-in to its platform object, and back. */
  readonly #counterparts = new WeakMap<object, object>();

  constructor(readonly fields: Fields) {}

  send(): void {
    const { outbox } = this.fields;
    for (const [context, id] of outbox.replaying ? [] : this.#changed) {
      const { width, height } = context.canvas;
      const data = width && height ? context.getImageData(0, 0, width, height).data : new Uint8ClampedArray();
      outbox.aside({ type: 'pixels', id, pixels: { width, height, data } });
    }
    this.#changed.clear();
  }

  create(givenWidth: unknown, givenHeight: unknown, name: unknown): object {
    const { fields } = this;
    const [width, height] = this.#dimensions('addCanvas', givenWidth, givenHeight);
    fields.outbox.spend(width * height * 4);
    const id = fields.addBlock(fields.optionalText(name), { kind: 'canvas', width, height });
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
    const draw = <T>(action: () => T): T => {
      fields.guard.tick();
      this.#changed.set(context, id);
      return viaPlatform(action);
    };
    const call = (method: string, values: unknown[]): unknown =>
      draw(() => (context as unknown as Methods)[method]!(...values.map((value) => this.#swap(value))));

    const standIn: Record<string, unknown> = {
      canvas: this.#canvasStandIn(context.canvas, draw),
      measureText: (text: unknown) => {
        const metrics = call('measureText', [text]) as TextMetrics;
        return Object.fromEntries(METRICS.map((key) => [key, metrics[key]]));
      },
      ...this.#pixelMethods(context, draw),
    };
    for (const method of CANVAS_METHODS) standIn[method] = (...values: unknown[]) => call(method, values);
    for (const method of GRADIENTS) {
      standIn[method] = (...values: unknown[]) => {
        const gradient = call(method, values) as CanvasGradient;
        const addColorStop = (at: number, color: string): void =>
          draw(() => gradient.addColorStop(at, color));
        return this.#pair({ addColorStop }, gradient);
      };
    }
    for (const property of PROPERTIES) {
      Object.defineProperty(standIn, property, {
        enumerable: true,
        get: () => this.#swap(Reflect.get(context, property)),
        set: (value: unknown) => draw(() => Reflect.set(context, property, this.#swap(value))),
      });
    }
    this.#changed.set(context, id);
    return standIn;
  }

  #canvasStandIn(canvas: OffscreenCanvas, draw: (action: () => void) => void): object {
    const resize = (givenWidth: unknown, givenHeight: unknown): void => {
      const [width, height] = this.#dimensions('canvas', givenWidth, givenHeight);
      this.fields.outbox.spend(Math.max(0, width * height - canvas.width * canvas.height) * 4);
      draw(() => Object.assign(canvas, { width, height }));
    };
    const standIn = {
      style: ignoredStyle(),
      get width() {
        return canvas.width;
      },
      set width(width: unknown) {
        resize(width, canvas.height);
      },
      get height() {
        return canvas.height;
      },
      set height(height: unknown) {
        resize(canvas.width, height);
      },
    };
    return this.#pair(standIn, canvas);
  }

  #pixelMethods(context: Context, draw: <T>(action: () => T) => T): Api {
    return {
      createImageData: (first, second) => {
        const like = (
          typeof first === 'object' ? first : { width: first, height: second }
        ) as Partial<ImageData> | null;
        const [width, height] = this.#dimensions('createImageData', like?.width, like?.height);
        return { width, height, data: new Uint8ClampedArray(width * height * 4) };
      },
      getImageData: (x, y, ...size) => {
        const [width, height] = this.#dimensions('getImageData', size[0], size[1]);
        return {
          width,
          height,
          data: draw(() => context.getImageData(Number(x), Number(y), width, height)).data,
        };
      },
      putImageData: (image, ...place) => {
        const { width, height, data } = toRecord('putImageData', image, 'image data');
        if (!(data instanceof Uint8ClampedArray)) throw expected('putImageData', 'image data', image);
        const size = this.#dimensions('putImageData', width, height);
        const pixels = data as Uint8ClampedArray<ArrayBuffer>;
        draw(() => context.putImageData(new ImageData(pixels, ...size), ...(place as [number, number])));
      },
    };
  }

  #dimensions(call: string, ...given: [unknown, unknown]): [width: number, height: number] {
    // As on a real canvas, a string counts as its number and a fraction is cut off.
    const [width = 0, height = 0] = given.map((side) => toInteger(call, Math.floor(Number(side)), 0));
    this.fields.guard.within('canvasPixels', Math.max(1, width) * Math.max(1, height));
    if (Math.max(width, height) > LONGEST_SIDE) {
      throw new RangeError(
        `${call}: ${width} × ${height} is past the limit of ${LONGEST_SIDE} pixels a side`,
      );
    }
    return [width, height];
  }

  #pair(standIn: object, platformObject: object): object {
    this.#counterparts.set(standIn, platformObject).set(platformObject, standIn);
    return standIn;
  }

  #swap(value: unknown): unknown {
    return this.#counterparts.get(value as object) ?? value;
  }
}

export const canvasApi = (canvases: Canvases): Api => ({
  addCanvas: (width, height, name) => canvases.create(width, height, name),
});
