import { deepStrictEqual as deepEqual, ok, strictEqual as equal } from "node:assert/strict";
import { Random, range } from "../support/random.ts";
import {
  colouring,
  counting,
  detect,
  imageUnder,
  keyOf,
  pigeonhole,
  ramsey,
  shuffled,
  subsets,
  symmetryTest,
  tseitin,
  usedIn,
} from "./cases.ts";

/** Every element that the generators give, as the images of `variables`. */
function groupOf(generators, variables) {
  const images = generators.map(imageUnder);
  const group = new Map([[`${variables}`, variables]]);
  for (const element of group.values()) {
    for (const image of images) group.set(`${element.map(image)}`, element.map(image));
  }
  return new Set(group.keys());
}

function* signedPermutations(variables) {
  if (variables.length === 0) yield [];
  for (const first of variables) {
    for (const rest of signedPermutations(variables.filter((variable) => variable !== first))) {
      yield [first, ...rest];
      yield [-first, ...rest];
    }
  }
}

/** Random clauses, closed under `count` random permutations. */
function planted(random, size, count) {
  const variables = range(1, size);
  const plants = range(1, count).map(() => {
    const moved = random.order(size).slice(0, random.between(1, size));
    const flips = random.pick([0, 0.5]);
    return { variables: moved, images: random.shuffled(moved).map((v) => random.chance(flips) ? -v : v) };
  });
  const seeds = range(1, random.between(1, 4)).map(() => random.distinctLiterals(random.between(1, 3), size));
  const clauses = new Map(seeds.map((clause) => [keyOf(clause), clause]));
  for (const clause of clauses.values()) {
    for (const image of plants.map(imageUnder)) clauses.set(keyOf(clause.map(image)), clause.map(image));
  }
  return { variables, plants, clauses: random.shuffled(clauses.values()) };
}

Deno.test("The generators give the whole group of a tiny formula, and its orbits", () => {
  for (let seed = 0; seed < 250; seed++) {
    const random = new Random(seed);
    const { clauses } = planted(random, random.between(2, 5), random.between(1, 2));
    const variables = usedIn(clauses);
    const isSymmetry = symmetryTest(clauses);
    const all = [...signedPermutations(variables)].filter((images) =>
      isSymmetry((literal) => Math.sign(literal) * images[variables.indexOf(Math.abs(literal))])
    );
    const { generators, orbits, complete } = detect(clauses);
    ok(complete);
    deepEqual(groupOf(generators, variables), new Set(all.map(String)), `seed ${seed}`);
    variables.forEach((variable, i) => {
      const expected = new Set(all.map((images) => images[i]));
      const listed = orbits.filter((orbit) => orbit.includes(variable) || orbit.includes(-variable));
      equal(listed.length, expected.size > 1 ? 1 : 0);
      for (const orbit of listed) {
        deepEqual(new Set(orbit.includes(variable) ? orbit : orbit.map((literal) => -literal)), expected);
      }
    });
  }
});

Deno.test("A planted symmetry of a larger formula stays within the orbits", () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const { clauses, plants } = planted(random, random.between(6, 14), random.between(1, 2));
    const { orbits, complete } = detect(clauses);
    ok(complete);
    for (const image of plants.map(imageUnder)) {
      for (const v of usedIn(clauses).filter((v) => image(v) !== v)) {
        const holds = (orbit, sign) => orbit.includes(sign * v) && orbit.includes(sign * image(v));
        ok(orbits.some((orbit) => holds(orbit, 1) || holds(orbit, -1)), `seed ${seed}`);
      }
    }
  }
});

Deno.test("The search tells apart graphs that colour refinement cannot", () => {
  const graph = (first, adjacent) =>
    subsets(range(0, 15), 2).filter(([a, b]) => adjacent((a >> 2) - (b >> 2) & 3, a - b & 3))
      .map((edge) => edge.map((vertex) => first + vertex));
  const rook = graph(1, (x, y) => x === 0 || y === 0);
  const shrikhande = graph(17, (x, y) => ["01", "03", "10", "30", "11", "33"].includes(`${x}${y}`));
  for (let seed = 0; seed < 5; seed++) {
    const clauses = shuffled(new Random(seed), shrikhande);
    equal(groupOf(detect(clauses).generators, usedIn(clauses)).size, 192);
    const { orbits, complete } = detect(shuffled(new Random(seed), [...rook, ...shrikhande]));
    ok(complete);
    deepEqual(orbits.map((orbit) => orbit.length), [16, 16]);
  }
});

const STRUCTURES = [
  ["interchangeable rows", colouring(7, 5), { kind: "rows", rows: 5, columns: 7 }, 0],
  ["a matrix", pigeonhole(8, 7), { kind: "matrix", rows: 8, columns: 7 }, 0],
  ["a square matrix", [...pigeonhole(5, 5), ...transposed(5)], { kind: "matrix", rows: 5, columns: 5 }, 1],
  ["a complete graph", counting(9, 2), { kind: "johnson", points: 9, subset: 2 }, 0],
  ["triples", counting(8, 3), { kind: "johnson", points: 8, subset: 3 }, 0],
  ["a complete graph whose edges can all flip", ramsey(4, 4, 8), { kind: "johnson", points: 8, subset: 2 }, 1],
];

function transposed(size) {
  const move = (v) => (v - 1) % size * size + Math.floor((v - 1) / size) + 1;
  return pigeonhole(size, size).map((clause) => clause.map((literal) => Math.sign(literal) * move(Math.abs(literal))));
}

for (const [name, clauses, structure, others] of STRUCTURES) {
  Deno.test(`It recognises ${name}, however shuffled`, () => {
    for (let seed = 0; seed < 8; seed++) {
      const { structures, generators } = detect(shuffled(new Random(seed), clauses));
      deepEqual(structures, [structure]);
      equal(generators.filter(({ structured }) => !structured).length, others);
    }
  });
}

/** Each swap, as the places in the order that it exchanges, with a minus where the signs disagree. */
function swapsAlongOrder({ generators, order }) {
  const placeOf = (literal) => order.includes(literal) ? order.indexOf(literal) : -1;
  return new Set(generators.map((generator) => `${order.map(imageUnder(generator)).map(placeOf)}`));
}

Deno.test("The order of k-subsets is lexicographic, and the swaps are adjacent", () => {
  const parts = subsets(range(1, 7), 3);
  const expected = range(1, 6).map((i) => {
    const swap = (point) => point === i ? i + 1 : point === i + 1 ? i : point;
    return `${parts.map((part) => parts.findIndex((other) => keyOf(other) === keyOf(part.map(swap))))}`;
  });
  for (let seed = 0; seed < 5; seed++) {
    deepEqual(swapsAlongOrder(detect(shuffled(new Random(seed), counting(7, 3)))), new Set(expected));
  }
});

Deno.test("The order of a matrix goes line by line, and the swaps are adjacent", () => {
  const swapsOf = (rows, columns) => {
    const swap = (i, x) => x === i ? i - 1 : x === i - 1 ? i : x;
    const cells = range(0, rows * columns - 1).map((cell) => [Math.floor(cell / columns), cell % columns]);
    return new Set([
      ...range(1, rows - 1).map((i) => `${cells.map(([row, column]) => swap(i, row) * columns + column)}`),
      ...range(1, columns - 1).map((i) => `${cells.map(([row, column]) => row * columns + swap(i, column))}`),
    ]);
  };
  for (let seed = 0; seed < 5; seed++) {
    const found = swapsAlongOrder(detect(shuffled(new Random(seed), pigeonhole(6, 4))));
    ok([swapsOf(6, 4), swapsOf(4, 6)].some((expected) => expected.symmetricDifference(found).size === 0));
  }
});

Deno.test("Each independent cycle of a Tseitin formula fixes a variable of its own", () => {
  const side = 6;
  const edges = range(0, side * side - 1).flatMap((v) => [
    ...v % side < side - 1 ? [[v, v + 1]] : [],
    ...v < side * (side - 1) ? [[v, v + side]] : [],
  ]);
  for (let seed = 0; seed < 5; seed++) {
    const { generators, order, complete } = detect(shuffled(new Random(seed), tseitin(edges)));
    const flips = generators.filter(({ variables, images }) => variables.every((v, i) => images[i] === -v));
    const leaders = flips.map(({ variables }) => order.find((literal) => variables.includes(Math.abs(literal))));
    ok(complete);
    equal(new Set(leaders).size, edges.length - side * side + 1);
  }
});

Deno.test("Untidy formulas have the symmetries of their tidy forms", () => {
  const orbitsOf = (clauses) => detect(clauses).orbits;
  deepEqual(orbitsOf([]), []);
  deepEqual(orbitsOf([[]]), []);
  deepEqual(orbitsOf([[1, -1], [2, -2]]), []);
  deepEqual(orbitsOf([[], [1, 2], []]), [[1, 2]]);
  deepEqual(orbitsOf([[1, 3], [3, 1], [2, 3], [3]]), [[1, 2]]);
  deepEqual(orbitsOf([[1, 1, 3], [2, 3], [3]]), [[1, 2]]);
  deepEqual(orbitsOf([[1, 2], [1, 4, -4]]), [[1, 2]]);
  deepEqual(orbitsOf([[5, -9]]), [[5, -9]]);
  deepEqual(orbitsOf([[1], [-1]]), [[1, -1]]);
  deepEqual(orbitsOf([[7, 2 ** 31 - 1, -1e9]]), [[7, -1e9, 2 ** 31 - 1]]);
});

Deno.test("A formula with no symmetry gives nothing", () => {
  const random = new Random(1);
  const clauses = range(1, 400).map(() => random.distinctLiterals(3, 60));
  deepEqual(detect(clauses), { generators: [], order: [], orbits: [], structures: [], complete: true });
});

Deno.test("A regular formula needs no search, and two copies of it are still found to swap", () => {
  const random = new Random(2);
  const clauses = range(1, 4).flatMap(() => {
    const literals = range(1, 300).map((variable) => random.pick([variable, -variable]));
    return [1, -1].flatMap((side) => {
      const drawn = random.shuffled(literals).map((literal) => side * literal);
      return range(0, 99).map((i) => drawn.slice(3 * i, 3 * i + 3));
    });
  });
  deepEqual(detect(clauses, 0), { generators: [], order: [], orbits: [], structures: [], complete: true });
  const copy = clauses.map((clause) => clause.map((literal) => literal + 300 * Math.sign(literal)));
  equal(detect([...clauses, ...copy]).order.length, 600);
});

Deno.test("Whatever the budget, the result is sound and says whether it is whole", () => {
  for (const clauses of [pigeonhole(9, 8), tseitin(subsets(range(1, 6), 2))]) {
    const whole = detect(clauses);
    const results = [0, ...range(0, 16).map((i) => 1e-6 * 2 ** i)].map((budget) => detect(clauses, budget));
    equal(results[0].complete, false);
    ok(results.at(-1).complete);
    ok(results.some(({ complete, generators }) => !complete && generators.length > 0));
    for (const result of results.filter(({ complete }) => complete)) deepEqual(result, whole);
  }
});

Deno.test("Two runs give the same result", () => {
  const clauses = shuffled(new Random(3), ramsey(3, 3, 7));
  deepEqual(detect(clauses), detect(clauses));
});
