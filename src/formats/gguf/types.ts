import { PLAIN_TYPES, shortestFloat, type TensorType } from '../common/tensor-values.js';

/** A block that starts with a half-precision scale, by which its small integers are multiplied. */
function scaled(size: number, integers: (bytes: number[]) => number[]): () => number[] {
  return () => {
    setOffset(getOffset());
    read(2);
    const scale = getHalfFloatValue();
    read(size);
    return integers(getData()).map((integer) => shortestFloat(Math.fround(integer * scale)));
  };
}

const q4 = scaled(16, (bytes) => [...bytes.map((b) => (b & 15) - 8), ...bytes.map((b) => (b >> 4) - 8)]);
const q8 = scaled(32, (bytes) => bytes.map((b) => (b < 128 ? b : b - 256)));

const plainType = (name: string): TensorType => PLAIN_TYPES.find((type) => type.name === name)!;
const blocks = (name: string, count: number, size: number, decode?: () => number[]): TensorType => ({
  name,
  count,
  size,
  decode,
});

export const TENSOR_TYPES: Record<number, TensorType> = {
  0: plainType('F32'),
  1: plainType('F16'),
  2: blocks('Q4_0', 32, 18, q4),
  3: blocks('Q4_1', 32, 20),
  6: blocks('Q5_0', 32, 22),
  7: blocks('Q5_1', 32, 24),
  8: blocks('Q8_0', 32, 34, q8),
  10: blocks('Q2_K', 256, 84),
  11: blocks('Q3_K', 256, 110),
  12: blocks('Q4_K', 256, 144),
  13: blocks('Q5_K', 256, 176),
  14: blocks('Q6_K', 256, 210),
  15: blocks('Q8_K', 256, 292),
  16: blocks('IQ2_XXS', 256, 66),
  17: blocks('IQ2_XS', 256, 74),
  18: blocks('IQ3_XXS', 256, 98),
  19: blocks('IQ1_S', 256, 50),
  20: blocks('IQ4_NL', 32, 18),
  21: blocks('IQ3_S', 256, 110),
  22: blocks('IQ2_S', 256, 82),
  23: blocks('IQ4_XS', 256, 136),
  24: plainType('I8'),
  25: plainType('I16'),
  26: plainType('I32'),
  27: plainType('I64'),
  28: plainType('F64'),
  29: blocks('IQ1_M', 256, 56),
  30: plainType('BF16'),
  34: blocks('TQ1_0', 256, 54),
  35: blocks('TQ2_0', 256, 66),
  39: blocks('MXFP4', 32, 17),
  40: blocks('NVFP4', 64, 36),
  41: blocks('Q1_0', 128, 18),
};

/** The types of metadata, by number. Strings and arrays have no fixed size, and so no entry in PLAIN_TYPES. */
export const VALUE_TYPES = 'U8 I8 U16 I16 U32 I32 F32 BOOL STRING ARRAY U64 I64 F64'.split(' ');

/** `general.file_type`, by number: the type that most tensors have. A dash stands for a retired number. */
export const FILE_TYPES =
  `F32 F16 Q4_0 Q4_1 - - - Q8_0 Q5_0 Q5_1 Q2_K Q3_K_S Q3_K_M Q3_K_L Q4_K_S Q4_K_M Q5_K_S
  Q5_K_M Q6_K IQ2_XXS IQ2_XS Q2_K_S IQ3_XS IQ3_XXS IQ1_S IQ4_NL IQ3_S IQ3_M IQ2_S IQ2_M IQ4_XS IQ1_M BF16 - - -
  TQ1_0 TQ2_0 MXFP4_MOE NVFP4 Q1_0`
    .split(/\s+/)
    .map((name) => (name === '-' ? undefined : name));
