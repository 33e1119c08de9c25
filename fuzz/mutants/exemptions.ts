/**
 * The mutants that no test can be expected to notice, by reason. Each entry is the start of what the tool prints, with
 * no line number, and with the file named from `lib/check/` or `lib/`. A `$` stands for the end.
 * None of them can accept a false step.
 */
export const EXEMPTIONS: Record<string, string[]> = {
  "Speed: a slower route gives the same answer": [
    "bddp/live_set.ts isSumWithLatest: canBeSum",
    "bddp/live_set.ts hasSummands: !canBeSum",
    "bddp/shortcuts.ts canBeSum:",
    "drat/occurrences.ts #holds:",
    "drat/propagator.ts #search: late === 0",
    "drat/reading.ts readRun: conflict !== NO_REF",
    "lrat/id_table.ts insert:",
    "pbip/input.ts byConjunction: ids.length <= 2 && ids.every((id) => formula.kinds[id - 1] === LINEAR) -> false",
    'pbip/input.ts decide: first !== "undecided" -> false',
    "pbip/input_search.ts #enter: #allTrue(known.given) -> false",
    "pbip/input_search.ts #startBranch: child === FALSE -> false",
    "pbip/input_search.ts #finishBranch: !needless",
    "pbip/statement.ts isInfeasible: s.linear.weights.some((weight) => s.linear.equality && weight !== 1) ->",
    "pbip/statement.ts isInfeasible: s.linear.equality",
    "pbip/statement.ts isInfeasible: weight !== 1",
    "veripb/deletion.ts #isRedundant: witness.size === 0 ->",
    "veripb/indexes.ts find: words[ref + HASH] === hash ->",
    "veripb/indexes.ts #findRenamed: words[other + HASH] === hash ->",
    "veripb/indexes.ts #findRenamed: size > LONGEST_RENAMED ->",
    "veripb/indexes.ts #findRenamed: Math.abs(image) === TRUE_IMAGE",
    "veripb/propagation_core.ts attach: !clausal",
    "veripb/propagation_core.ts heaviestFirst:",
  ],
  "Memory: it only gives room back": [
    "lrat/id_table.ts remove: --#liveInPage[page] > 0",
    "veripb/database.ts remove: 2 * ++#deadIds",
    "xlrup/cover.ts begin: #codes",
    "xlrup/cover.ts begin: #waiting",
  ],
  "A limit on memory that takes a large input to reach": [
    "veripb/cutting_planes.ts scale:",
    "veripb/cutting_planes.ts #count:",
    "veripb/cutting_planes.ts run: (uncounted",
    "formats/bddp_reader.ts #readNode: #nodes.size === MAX_NODE_LINES",
    "formats/binary_window.ts push: old > MAX_LINE_BYTES",
    "formats/veripb_tokens.ts #enlarge:",
  ],
  "It decides only what a translator is told": [
    "bddp/live_set.ts summandsOf:",
    "drat/rules.ts check: rup",
    "pbip/input.ts isCopy: literals.length === clause.length ->",
    "pbip/input.ts inputCounterexample: ids.length === 1 ->",
  ],
  "It only narrows a type, or keeps an index in range": [
    "bddp/unit_prop.ts #examineClause: first !== 0 -> true$",
    "drat/propagator.ts isReason: words[ref + SIZE] > 0 ->",
    'veripb/derivation.ts seesAuxiliaries: outer.kind === "subproof"',
    "veripb/footer.ts checkOutput: bestCertified !== undefined",
    "veripb/footer.ts checkOutput: cutoff !== undefined",
    "veripb/footer.ts requireLowerBound: logged !== undefined ->",
    "veripb/footer.ts checkConclusion: value !== undefined ->",
  ],
  "An assertion: it fails only if other code is wrong": [
    "drat/rules.ts ensure:",
    "drat/watches.ts remove: low >= high",
    "veripb/database.ts findCopy: test(entry)",
    "veripb/indexes.ts #isRenamed: words[other + DEGREE]",
    "veripb/instance.ts constructor: #named.some",
    'veripb/order_definition.ts step: rule === "def_order"',
    "formats/pbip_reader.ts #readNamedLiteral: !isDigit",
  ],
};
