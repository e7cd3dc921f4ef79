# Experiments whose runs are not complete. See "Running and resuming" in docs/reproducing.md.

standard:
  root: .
  plscol:
    table-8: &plscol_table_8  # over twice the moves of five hours, and about ten times on the two slowest graphs
      method: plscol
      first_seed: 200
      seeds: 10
      max_iterations: 4_000_000_000
      variants:
        "0.05": {beta: 0.05}
        "0.10": {beta: 0.10}
        "0.15": {beta: 0.15}
        "0.20": {beta: 0.20}
        "0.25": {beta: 0.25}
        "0.30": {beta: 0.30}
        "0.35": {beta: 0.35}
        "0.40": {beta: 0.40}
        "0.45": {beta: 0.45}
      instances:
        DSJC250.5: {k: 28}
        DSJC500.9: {k: 126}
        DSJR500.1c: {k: 85}
        r1000.1c: {k: 98}
        DSJC1000.9: {k: 223}
        flat1000_76_0: {k: 86}
  abgc:  # the seeds that complete the thesis's 100 runs
    thesis-gcp: &abgc_thesis_gcp  # the two versions that the verdicts are on
      method: abgc
      first_seed: 210
      seeds: 90
      max_iterations: 4000
      variants:
        as printed: &printed {raise_cycles: 0, shun_previous: false}
        program: {program: true}
      instances: [
        1-FullIns_3, 1-FullIns_4, 1-FullIns_5, 1-Insertions_4, 1-Insertions_5, 1-Insertions_6, 2-FullIns_3,
        2-FullIns_4, 2-FullIns_5, 2-Insertions_3, 2-Insertions_4, 2-Insertions_5, 3-FullIns_3, 3-FullIns_4,
        3-FullIns_5, 3-Insertions_3, 3-Insertions_4, 3-Insertions_5, 4-FullIns_3, 4-FullIns_4,
        4-Insertions_3, 4-Insertions_4, 5-FullIns_3, 5-FullIns_4, abb313GPIA, anna, ash331GPIA, ash608GPIA,
        ash958GPIA, david, DSJC1000.1, DSJC1000.5, DSJC1000.9, DSJC125.1, DSJC125.5, DSJC125.9, DSJC250.1, DSJC250.5,
        DSJC250.9, DSJC500.1, DSJC500.5, DSJC500.9, DSJR500.1, DSJR500.1c, DSJR500.5, fpsol2.i.1, fpsol2.i.2,
        fpsol2.i.3, games120, homer, huck, inithx.i.1, inithx.i.2, inithx.i.3, jean, latin_square_10, le450_15a,
        le450_15b, le450_15c, le450_15d, le450_25a, le450_25b, le450_25c, le450_25d, le450_5a, le450_5b, le450_5c,
        le450_5d, miles1000, miles1500, miles250, miles500, miles750, mug100_1, mug100_25, mug88_1, mug88_25,
        mulsol.i.1, mulsol.i.2, mulsol.i.3, mulsol.i.4, mulsol.i.5, myciel3, myciel4, myciel5, myciel6, myciel7,
        qg.order30, qg.order40, queen10_10, queen11_11, queen12_12, queen13_13, queen14_14, queen15_15,
        queen16_16, queen5_5, queen6_6, queen7_7, queen8_12, queen8_8, queen9_9, school1_nsh, school1,
        wap05a, wap06a, wap07a, wap08a, will199GPIA, zeroin.i.1, zeroin.i.2, zeroin.i.3,
        4-FullIns_5, qg.order60, qg.order100, wap01a, wap02a, wap03a, wap04a]
    thesis-bcp: &abgc_thesis_bcp
      <<: *abgc_thesis_gcp
      problem: bcp
      instances: &geom [
        GEOM20, GEOM20a, GEOM20b, GEOM30, GEOM30a, GEOM30b, GEOM40, GEOM40a, GEOM40b, GEOM50, GEOM50a, GEOM50b,
        GEOM60, GEOM60a, GEOM60b, GEOM70, GEOM70a, GEOM70b, GEOM80, GEOM80a, GEOM80b, GEOM90, GEOM90a, GEOM90b,
        GEOM100, GEOM100a, GEOM100b, GEOM110, GEOM110a, GEOM110b, GEOM120, GEOM120a, GEOM120b]
    thesis-mcp: &abgc_thesis_mcp {<<: *abgc_thesis_bcp, problem: mcp}
    thesis-bmcp: &abgc_thesis_bmcp {<<: *abgc_thesis_bcp, problem: bmcp}
    parts-gcp: &abgc_parts_gcp  # each version without a part that it has
      <<: *abgc_thesis_gcp
      instances: [DSJC125.1, DSJC125.5, DSJC250.1, DSJC250.5, queen12_12, queen13_13, le450_15a, le450_25c]
      variants:
        "as printed, no jolt": {<<: *printed, jolt: false}
        "as printed, no tabu list": {<<: *printed, tabu_size: 0}
        "as printed, four steps to a move": {<<: *printed, steps: 4}
        "program, no tabu list": {program: true, tabu_size: 0}
        "program, four steps to a move": {program: true, steps: 4}
    parts-bcp: &abgc_parts_bcp
      <<: *abgc_thesis_bcp
      instances: [GEOM110, GEOM110a, GEOM110b, GEOM120, GEOM120a, GEOM120b]
      variants:
        "as printed, no jolt": {<<: *printed, jolt: false}
        "as printed, no tabu list": {<<: *printed, tabu_size: 0}
        "as printed, four steps to a move": {<<: *printed, steps: 4}
        "as printed, no local optimisation": {<<: *printed, local_optimization: false}
        "program, no tabu list": {program: true, tabu_size: 0}
        "program, no local optimisation": {program: true, local_optimization: false}
        greedy restarts: {restarts: true, moves_rule: vertices}
    parts-bmcp: &abgc_parts_bmcp
      <<: *abgc_parts_bcp
      problem: bmcp
      instances: [GEOM20a, GEOM30, GEOM60b, GEOM70b, GEOM80b]
    largest:
      method: abgc
      first_seed: 130
      seeds: 70
      max_iterations: 4000
      moves_rule: vertices
      variants: {ABGC: {}}
      instances: [4-FullIns_5, qg.order60, qg.order100, wap01a, wap02a, wap03a, wap04a]
