import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import { Arena, NO_REF } from "../../lib/logic/arena.ts";
import { IdStore, PAYLOAD_SIZE } from "../../lib/logic/id_store.ts";
import { VariableSlots, VariableTable } from "../../lib/logic/variable_table.ts";
import { Random, range } from "../support/random.ts";

Deno.test("the id store behaves as a Map, with ids that agree in their low bits", () => {
  const random = new Random(1);
  const [store, model] = [new IdStore(), new Map()];
  for (let step = 1; step <= 30_000; step++) {
    const id = random.pick([0, 2 ** 31 - 200, 2 ** 32, 2 ** 33, 2 ** 52, 2 ** 53 - 401]) + random.between(1, 400);
    const ref = store.find(id);
    equal(ref !== NO_REF, model.has(id));
    if (ref === NO_REF) {
      const size = random.below(random.pick([4, 300]));
      const added = store.insert(id, size);
      store.words.fill(step, added, added + size);
      model.set(id, [size, step]);
    } else {
      const [size, content] = model.get(id);
      deepEqual([store.idOf(ref), store.words[ref + PAYLOAD_SIZE]], [id, size]);
      ok(store.words.subarray(ref, ref + size).every((word) => word === content));
      store.remove(ref);
      model.delete(id);
    }
  }
  equal(store.count, model.size);
  deepEqual([...store.records()].map((ref) => store.idOf(ref)).sort(), [...model.keys()].sort());
});

Deno.test("the arena uses a freed block again", () => {
  const arena = new Arena();
  for (const size of [...range(1, 200), 100_000]) {
    const ref = arena.allocate(size);
    arena.free(ref, size);
    equal(arena.allocate(size), ref);
  }
});

Deno.test("tables by variable take sparse variables in little room", () => {
  const [table, slots] = [new VariableTable(), new VariableSlots()];
  const variables = [2 ** 31 - 1, 1, 255, 256, 257, 2 ** 30, 65_536];
  for (const variable of variables) {
    equal(table.get(variable), 0);
    table.set(variable, -variable);
    equal(slots.variableAt(slots.claim(variable)), variable);
  }
  for (const variable of variables) equal(table.get(variable), -variable);
  equal(table.get(2 ** 20 + 1), 0);
  ok(slots.size <= 2048);
});
