/** The yardstick for the DIMACS reader: it scans a file's integers, and checks and stores nothing. */

const [ZERO, MINUS] = [0x30, 0x2d];

/** The sum is printed, so that the engine cannot drop the arithmetic. */
const state = { value: 0, sign: 1, inNumber: false, zeros: 0, sum: 0 };

function scan(bytes: Uint8Array, end: number): void {
  let { value, sign, inNumber, zeros, sum } = state;
  for (let i = 0; i < end; i++) {
    const digit = bytes[i] - ZERO;
    if (digit >>> 0 <= 9) {
      value = value * 10 + digit | 0;
      inNumber = true;
    } else if (inNumber) {
      if (value === 0) zeros++;
      sum = sum + Math.imul(sign, value) | 0;
      value = 0;
      sign = 1;
      inNumber = false;
    } else if (bytes[i] === MINUS) sign = -1;
  }
  Object.assign(state, { value, sign, inNumber, zeros, sum });
}

using file = Deno.openSync(Deno.args[0]);
const buffer = new Uint8Array(1 << 17);
for (let length; (length = file.readSync(buffer)) !== null;) scan(buffer, length);
console.log(`${state.zeros} clauses\n${state.sum} in all`);
