import { deepStrictEqual as deepEqual, strictEqual as equal } from "node:assert/strict";
import { IntList } from "../../lib/io/lists.ts";
import { SparseMatrix } from "../../lib/parity/sparse_matrix.ts";
import { Random, range } from "../support/random.ts";

// At the larger size, the long rows meet the long columns and get indexes.
for (const size of [12, 1500]) {
  Deno.test(`a matrix of size ${size}, with long rows and columns, agrees with plain sets`, () => {
    const random = new Random(size);
    const all = range(0, size - 1);
    const rows = all.map((row) => new Set(row < 4 ? all : [0, 1, 2, 3]));
    const matrix = new SparseMatrix(size, size, 0);
    rows.forEach((columns, row) => columns.forEach((column) => matrix.insert(row, column)));
    const some = () => random.below(random.chance() ? 4 : size);
    const list = new IntList();
    for (let round = 1; round <= 6000; round++) {
      const row = round % 2000 === 0 ? 0 : some();
      if (round % 2000 === 0) {
        matrix.clearRow(row);
        rows[row].clear();
      }
      const columns = [...new Set(range(1, random.pick([1, 2, 9])).map(some))];
      list.length = 0;
      list.append(columns);
      matrix.toggle(row, list);
      for (const column of columns) if (!rows[row].delete(column)) rows[row].add(column);
      equal(matrix.rowSizes[row], rows[row].size);
    }
    for (const i of all) {
      matrix.columnsOf(i, list);
      deepEqual(new Set(list.view()), rows[i]);
      matrix.rowsOf(i, list);
      deepEqual([...list.view().toSorted()], all.filter((row) => rows[row].has(i)));
      equal(matrix.columnSizes[i], list.length);
    }
  });
}
