/**
 * Just enough of a WebAssembly assembler for the loops in `lrat_reader_loops.ts`, which need the 64-bit integers that
 * JavaScript lacks. An expression is a function call with its operands, and a number is a 32-bit constant.
 */

/** Gives the bytes of some instructions. It is told the labels around them, the innermost first. */
type Emitter = (labels: string[]) => number[];

/** A `bigint` is a 64-bit constant. */
export type Code = Emitter | number | bigint;

function signed(value: bigint): number[] {
  const low = Number(value & 0x7fn);
  return value >= -64n && value < 64n ? [low] : [low | 0x80, ...signed(value >> 7n)];
}

function sized(bytes: number[]): number[] {
  return [...signed(BigInt(bytes.length)), ...bytes];
}

function emit(codes: Code[], labels: string[]): number[] {
  return codes.flatMap((code) => {
    if (typeof code === "number") return [0x41, ...signed(BigInt(code | 0))];
    return typeof code === "bigint" ? [0x42, ...signed(BigInt.asIntN(64, code))] : code(labels);
  });
}

function instruction(...bytes: number[]): (...operands: Code[]) => Code {
  return (...operands) => (labels) => [...emit(operands, labels), ...bytes];
}

/** An operator that takes any number of operands. */
function chain(opcode: number): (first: Code, ...rest: Code[]) => Code {
  return (first, ...rest) => rest.reduce((left, right) => instruction(opcode)(left, right), first);
}

/** Comparisons and right shifts are unsigned. */
export const i32 = {
  load8: instruction(0x2d, 0, 0),
  load: instruction(0x28, 0, 0),
  store: instruction(0x36, 0, 0),
  eqz: instruction(0x45),
  eq: instruction(0x46),
  ne: instruction(0x47),
  lt: instruction(0x49),
  ge: instruction(0x4f),
  add: chain(0x6a),
  sub: chain(0x6b),
  mul: chain(0x6c),
  and: chain(0x71),
  or: chain(0x72),
  xor: chain(0x73),
  shl: chain(0x74),
  shr: chain(0x76),
  wrap: instruction(0xa7),
} as const;

export const i64 = {
  load: instruction(0x29, 0, 0),
  ne: instruction(0x52),
  ctz: instruction(0x7a),
  add: chain(0x7c),
  sub: chain(0x7d),
  mul: chain(0x7e),
  and: chain(0x83),
  or: chain(0x84),
  xor: chain(0x85),
  shl: chain(0x86),
  shr: chain(0x88),
  extend: instruction(0xad),
} as const;

export type Local = Emitter & { set(value: Code): Code };

/** The variables of a function: first its parameters, then the others of 32 bits, then those of 64. */
const PARAMETERS = 4;
const NARROW_LOCALS = 8;
const WIDE_LOCALS = 4;

function locals(first: number, count: number): Local[] {
  return Array.from({ length: count }, (_, i) =>
    Object.assign(() => [0x20, first + i], {
      set: instruction(0x21, first + i),
    }));
}

export const parameters: Local[] = locals(0, PARAMETERS);
export const narrowLocals: Local[] = locals(PARAMETERS, NARROW_LOCALS);
export const wideLocals: Local[] = locals(PARAMETERS + NARROW_LOCALS, WIDE_LOCALS);

export const sequence: (...body: Code[]) => Code = instruction();

/** Runs `body` once, and again at each `repeat` of its label. */
export function loop(label: string, ...body: Code[]): Code {
  return (labels) => [0x03, 0x40, ...emit(body, [label, ...labels]), 0x0b];
}

export function repeat(label: string): Code {
  return (labels) => [0x0c, labels.indexOf(label)];
}

export function when(condition: Code, ...body: Code[]): Code {
  return (labels) => [...emit([condition], labels), 0x04, 0x40, ...emit(body, ["", ...labels]), 0x0b];
}

export function returnIf(...conditions: Code[]): Code {
  return sequence(...conditions.map((condition) => when(condition, () => [0x0f])));
}

/** A module that imports a shared memory of `pages` as `m.m`, and exports `body` as the function `f`, with no result. */
export function assemble(body: Code, pages: number): Uint8Array<ArrayBuffer> {
  const [I32, I64] = [0x7f, 0x7e];
  const name = (letter: string): number[] => sized([letter.charCodeAt(0)]);
  const size = signed(BigInt(pages));
  const sections: [id: number, content: number[]][] = [
    [1, [1, 0x60, ...sized(Array(PARAMETERS).fill(I32)), 0]], // The function's type.
    [2, [1, ...name("m"), ...name("m"), 2, 3, ...size, ...size]], // The memory, with its least and largest size.
    [3, [1, 0]], // The function.
    [7, [1, ...name("f"), 0, 0]], // The export.
    [10, [1, ...sized([2, NARROW_LOCALS, I32, WIDE_LOCALS, I64, ...emit([body], []), 0x0b])]],
  ];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  return Uint8Array.from([...header, ...sections.flatMap(([id, content]) => [id, ...sized(content)])]);
}
