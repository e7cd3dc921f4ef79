# Every study's runs, by profile. An experiment runs each of its variants on each of its instances, for
# `seeds` seeds from `first_seed` (0). Any other key is an argument of gcp.solve. An instance's keys override
# the experiment's, and a variant's override both. A profile writes under its `root`.
# A list of values makes a variant of each. An experiment that is `listed_only` skips a notebook's other `graphs`.

standard:
  root: .
  plscol:
    tuning: &plscol_tuning  # this and the next two choose each method's beta, at the paper's k for that method
      method: plscol
      first_seed: 1000
      seeds: 6
      max_iterations: 50_000_000
      variants:
        "0.05": {beta: 0.05}
        "0.15": {beta: 0.15}
        "0.25": {beta: 0.25}
        "0.35": {beta: 0.35}
        "0.45": {beta: 0.45}
      instances:
        DSJC250.5: {k: 28}
        DSJC500.1: {k: 12}
        DSJC500.5: {k: 48}
        DSJC500.9: {k: 126}
        DSJC1000.1: {k: 20}
        DSJC1000.5: {k: 87}
        DSJC1000.9: {k: 223}
        DSJR500.1c: {k: 85}
        DSJR500.5: {k: 126}
        le450_15c: {k: 15}
        le450_15d: {k: 15}
        le450_25c: {k: 25}
        le450_25d: {k: 25}
        flat300_26_0: {k: 26}
        flat300_28_0: {k: 30}
        flat1000_76_0: {k: 86}
        r250.5: {k: 66}
        r1000.1c: {k: 98}
        r1000.5: {k: 254}
        latin_square_10: {k: 99}
    tuning-plscol1: &plscol_tuning_plscol1
      <<: *plscol_tuning
      matching: false
      instances:
        DSJC250.5: {k: 28}
        DSJC500.1: {k: 12}
        DSJC500.5: {k: 50}
        DSJC500.9: {k: 126}
        DSJC1000.1: {k: 21}
        DSJC1000.5: {k: 89}
        DSJC1000.9: {k: 224}
        DSJR500.1c: {k: 85}
        DSJR500.5: {k: 126}
        le450_15c: {k: 15}
        le450_15d: {k: 16}
        le450_25c: {k: 26}
        le450_25d: {k: 26}
        flat300_26_0: {k: 26}
        flat300_28_0: {k: 31}
        flat1000_76_0: {k: 87}
        r250.5: {k: 66}
        r1000.1c: {k: 98}
        r1000.5: {k: 255}
        latin_square_10: {k: 100}
    tuning-rls: &plscol_tuning_rls  # a fifth of the moves, which still takes longer
      <<: *plscol_tuning
      method: rls
      max_iterations: 10_000_000
      instances:
        DSJC250.5: {k: 29}
        DSJC500.1: {k: 13}
        DSJC500.5: {k: 50}
        DSJC500.9: {k: 129}
        DSJC1000.1: {k: 21}
        DSJC1000.5: {k: 94}
        DSJC1000.9: {k: 233}
        DSJR500.1c: {k: 85}
        DSJR500.5: {k: 126}
        le450_15c: {k: 15}
        le450_15d: {k: 15}
        le450_25c: {k: 26}
        le450_25d: {k: 26}
        flat300_26_0: {k: 26}
        flat300_28_0: {k: 32}
        flat1000_76_0: {k: 89}
        r250.5: {k: 66}
        r1000.1c: {k: 100}
        r1000.5: {k: 261}
        latin_square_10: {k: 99}
    difficult: &plscol_difficult  # Table 2, straight at the paper's k, for five hours at the paper's rate
      first_seed: 100
      seeds: 10
      variants: {PLSCOL: {method: plscol}}
      instances:
        DSJC250.5: {k: 28, beta: 0.35, max_iterations: 1_800_000_000}
        DSJC500.1: {k: 12, beta: 0.45, max_iterations: 3_140_000_000}
        DSJC500.5: {k: 48, beta: 0.45, max_iterations: 797_000_000}
        DSJC500.9: {k: 126, beta: 0.15, max_iterations: 579_000_000}
        DSJC1000.1: {k: 20, beta: 0.45, max_iterations: 1_414_000_000}
        DSJC1000.5: {k: 87, beta: 0.35, max_iterations: 343_000_000}
        DSJC1000.9: {k: 223, beta: 0.05, max_iterations: 462_000_000}
        DSJR500.1c: {k: 85, beta: 0.45, max_iterations: 1_493_000_000}
        DSJR500.5: {k: 126, beta: 0.05, max_iterations: 707_000_000}
        le450_15c: {k: 15, beta: 0.35, max_iterations: 2_934_000_000}
        le450_15d: {k: 15, beta: 0.25, max_iterations: 2_017_000_000}
        le450_25c: {k: 25, beta: 0.35, max_iterations: 2_778_000_000}
        le450_25d: {k: 25, beta: 0.35, max_iterations: 2_324_000_000}
        flat300_26_0: {k: 26, beta: 0.35, max_iterations: 453_000_000}
        flat300_28_0: {k: 30, beta: 0.45, max_iterations: 1_159_000_000}
        flat1000_76_0: {k: 86, beta: 0.15, max_iterations: 374_000_000}
        r250.5: {k: 66, beta: 0.15, max_iterations: 2_809_000_000}
        r1000.1c: {k: 98, beta: 0.45, max_iterations: 640_000_000}
        r1000.5: {k: 254, beta: 0.05, max_iterations: 86_000_000}
        latin_square_10: {k: 99, beta: 0.45, max_iterations: 602_000_000}
    ablations: &plscol_ablations  # short descents in k, with each method's own beta
      method: plscol
      stepwise: true
      first_seed: 100
      seeds: 10
      max_iterations: 30_000_000
      variants: {PLSCOL: {}, PLSCOL0: {learning: false}}
      instances:
        DSJC250.5: {beta: 0.35}
        DSJC500.1: {beta: 0.45}
        DSJC500.5: {beta: 0.45}
        DSJC500.9: {beta: 0.15}
        DSJC1000.1: {beta: 0.45}
        DSJC1000.5: {beta: 0.35}
        DSJC1000.9: {beta: 0.05}
        DSJR500.1c: {beta: 0.45}
        DSJR500.5: {beta: 0.05}
        le450_15c: {beta: 0.35}
        le450_15d: {beta: 0.25}
        le450_25c: {beta: 0.35}
        le450_25d: {beta: 0.35}
        flat300_26_0: {beta: 0.35}
        flat300_28_0: {beta: 0.45}
        flat1000_76_0: {beta: 0.15}
        r250.5: {beta: 0.15}
        r1000.1c: {beta: 0.45}
        r1000.5: {beta: 0.05}
        latin_square_10: {beta: 0.45}
    ablation-plscol1: &plscol_ablation_plscol1  # the same descent without matching
      <<: *plscol_ablations
      variants: {PLSCOL1: {matching: false}}
      instances:
        DSJC250.5: {beta: 0.05}
        DSJC500.1: {beta: 0.45}
        DSJC500.5: {beta: 0.15}
        DSJC500.9: {beta: 0.15}
        DSJC1000.1: {beta: 0.25}
        DSJC1000.5: {beta: 0.45}
        DSJC1000.9: {beta: 0.45}
        DSJR500.1c: {beta: 0.35}
        DSJR500.5: {beta: 0.45}
        le450_15c: {beta: 0.25}
        le450_15d: {beta: 0.15}
        le450_25c: {beta: 0.05}
        le450_25d: {beta: 0.05}
        flat300_26_0: {beta: 0.15}
        flat300_28_0: {beta: 0.35}
        flat1000_76_0: {beta: 0.45}
        r250.5: {beta: 0.45}
        r1000.1c: {beta: 0.45}
        r1000.5: {beta: 0.15}
        latin_square_10: {beta: 0.35}
    readings: &plscol_readings  # of what the paper leaves open
      method: plscol
      first_seed: 100
      seeds: 10
      max_iterations: 100_000_000
      variants:
        ours: {}
        tenure by vertices: {tenure: vertices}
        I_max 1e4: {patience: 10_000}
        I_max 1e6: {patience: 1_000_000}
        first best: {keep: first}
        final: {keep: final}
        run's record: {record: run}
        final, run's record: {keep: final, record: run}
      instances:
        DSJC500.1: {k: 12, beta: 0.45}
        flat300_28_0: {k: 30, beta: 0.45}
        le450_25d: {k: 25, beta: 0.35}
        DSJC1000.5: {k: 87, beta: 0.35}
        DSJR500.5: {k: 126, beta: 0.05}
        le450_15c: {k: 15, beta: 0.35}
        latin_square_10: {k: 99, beta: 0.45}
    readings-rls: &plscol_readings_rls  # a descent that also makes moves which change nothing
      method: rls
      first_seed: 100
      seeds: 10
      max_iterations: 100_000_000
      variants: {sideways descent: {sideways: 1000}}
      instances:
        DSJC500.1: {k: 13, beta: 0.25}
        flat300_28_0: {k: 32, beta: 0.15}
        le450_25d: {k: 26, beta: 0.05}
        DSJC1000.5: {k: 94, beta: 0.05}
        DSJR500.5: {k: 126, beta: 0.05}
        le450_15c: {k: 15, beta: 0.45}
        latin_square_10: {k: 99, beta: 0.45}
    easy: &plscol_easy  # Table 5
      first_seed: 100
      seeds: 10
      max_iterations: 1_000_000_000
      variants: {PLSCOL: {method: plscol}}
      instances:
        DSJC125.1: {k: 5}
        DSJC125.5: {k: 17}
        DSJC125.9: {k: 44}
        DSJC250.1: {k: 8}
        DSJC250.9: {k: 72}
        r125.1: {k: 5}
        r125.1c: {k: 46}
        r125.5: {k: 36}
        r250.1: {k: 8}
        r250.1c: {k: 64}
        DSJR500.1: {k: 12}
        r1000.1: {k: 20}
        le450_15a: {k: 15}
        le450_15b: {k: 15}
        le450_25a: {k: 25}
        le450_25b: {k: 25}
        school1: {k: 14}
        school1_nsh: {k: 14}
        flat300_20_0: {k: 20}
    below: &plscol_below  # one colour fewer, where every run of `difficult` succeeded and a lower k is known
      <<: *plscol_difficult
      listed_only: true
      instances:
        DSJC1000.9: {k: 222, beta: 0.05, max_iterations: 462_000_000}
        r250.5: {k: 65, beta: 0.15, max_iterations: 2_809_000_000}
        r1000.5: {k: 253, beta: 0.05, max_iterations: 86_000_000}
    rls: &plscol_rls  # Table 2, for twice the paper's mean moves, but at least 2e7 and at most the five hours
      first_seed: 100
      seeds: 10
      variants: {RLS: {method: rls}}
      instances:
        DSJC250.5: {k: 29, beta: 0.25, max_iterations: 20_000_000}
        DSJC500.1: {k: 13, beta: 0.25, max_iterations: 20_000_000}
        DSJC500.5: {k: 50, beta: 0.15, max_iterations: 38_000_000}
        DSJC500.9: {k: 129, beta: 0.05, max_iterations: 913_000_000}
        DSJC1000.1: {k: 21, beta: 0.15, max_iterations: 28_000_000}
        DSJC1000.5: {k: 94, beta: 0.05, max_iterations: 724_000_000}
        DSJC1000.9: {k: 233, beta: 0.05, max_iterations: 358_000_000}
        DSJR500.1c: {k: 85, beta: 0.05, max_iterations: 20_000_000}
        DSJR500.5: {k: 126, beta: 0.05, max_iterations: 360_000_000}
        le450_15c: {k: 15, beta: 0.45, max_iterations: 20_000_000}
        le450_15d: {k: 15, beta: 0.45, max_iterations: 1_160_000_000}
        le450_25c: {k: 26, beta: 0.05, max_iterations: 20_000_000}
        le450_25d: {k: 26, beta: 0.05, max_iterations: 22_000_000}
        flat300_26_0: {k: 26, beta: 0.45, max_iterations: 20_000_000}
        flat300_28_0: {k: 32, beta: 0.15, max_iterations: 20_000_000}
        flat1000_76_0: {k: 89, beta: 0.15, max_iterations: 70_000_000}
        r250.5: {k: 66, beta: 0.05, max_iterations: 1_400_000_000}
        r1000.1c: {k: 100, beta: 0.35, max_iterations: 592_000_000}
        r1000.5: {k: 261, beta: 0.05, max_iterations: 74_000_000}
        latin_square_10: {k: 99, beta: 0.45, max_iterations: 46_000_000}
    table-6: &plscol_table_6  # at the paper's k for this rival, for five hours at its rate there
      method: plscol
      first_seed: 200
      seeds: 10
      variants: {PLSCOL0: {learning: false}}
      instances:
        DSJC250.5: {k: 28, max_iterations: 1_942_000_000}
        DSJC500.1: {k: 12, max_iterations: 2_671_000_000}
        DSJC500.5: {k: 49, max_iterations: 812_000_000}
        DSJC500.9: {k: 127, max_iterations: 613_000_000}
        DSJC1000.1: {k: 21, max_iterations: 1_665_000_000}
        DSJC1000.5: {k: 89, max_iterations: 359_000_000}
        DSJC1000.9: {k: 229, max_iterations: 195_000_000}
        DSJR500.1c: {k: 85, max_iterations: 819_000_000}
        DSJR500.5: {k: 127, max_iterations: 901_000_000}
        le450_15c: {k: 15, max_iterations: 1_589_000_000}
        le450_15d: {k: 15, max_iterations: 1_507_000_000}
        le450_25c: {k: 26, max_iterations: 1_458_000_000}
        le450_25d: {k: 26, max_iterations: 990_000_000}
        flat300_26_0: {k: 26, max_iterations: 362_000_000}
        flat300_28_0: {k: 31, max_iterations: 1_414_000_000}
        flat1000_76_0: {k: 89, max_iterations: 442_000_000}
        r250.5: {k: 66, max_iterations: 2_032_000_000}
        r1000.1c: {k: 98, max_iterations: 513_000_000}
        r1000.5: {k: 260, max_iterations: 45_000_000}
        latin_square_10: {k: 103, max_iterations: 225_000_000}
    table-7: &plscol_table_7
      <<: *plscol_table_6
      variants: {PLSCOL1: {matching: false}}
      instances:
        DSJC250.5: {k: 28, beta: 0.05, max_iterations: 1_176_000_000}
        DSJC500.1: {k: 12, beta: 0.45, max_iterations: 1_678_000_000}
        DSJC500.5: {k: 50, beta: 0.15, max_iterations: 725_000_000}
        DSJC500.9: {k: 126, beta: 0.15, max_iterations: 522_000_000}
        DSJC1000.1: {k: 21, beta: 0.25, max_iterations: 1_602_000_000}
        DSJC1000.5: {k: 89, beta: 0.45, max_iterations: 306_000_000}
        DSJC1000.9: {k: 224, beta: 0.45, max_iterations: 218_000_000}
        DSJR500.1c: {k: 85, beta: 0.35, max_iterations: 1_650_000_000}
        DSJR500.5: {k: 126, beta: 0.45, max_iterations: 932_000_000}
        le450_15c: {k: 15, beta: 0.25, max_iterations: 3_088_000_000}
        le450_15d: {k: 16, beta: 0.15, max_iterations: 1_980_000_000}
        le450_25c: {k: 26, beta: 0.05, max_iterations: 2_160_000_000}
        le450_25d: {k: 26, beta: 0.05, max_iterations: 1_170_000_000}
        flat300_26_0: {k: 26, beta: 0.15, max_iterations: 418_000_000}
        flat300_28_0: {k: 31, beta: 0.35, max_iterations: 1_054_000_000}
        flat1000_76_0: {k: 87, beta: 0.45, max_iterations: 219_000_000}
        r250.5: {k: 66, beta: 0.45, max_iterations: 2_375_000_000}
        r1000.1c: {k: 98, beta: 0.45, max_iterations: 378_000_000}
        r1000.5: {k: 255, beta: 0.15, max_iterations: 119_000_000}
        latin_square_10: {k: 100, beta: 0.35, max_iterations: 667_000_000}
    common-plscol0: &plscol_common_plscol0  # at PLSCOL's k and with its moves, where that is not the rival's own k
      <<: *plscol_table_6
      listed_only: true
      instances:
        DSJC500.5: {k: 48, max_iterations: 797_000_000}
        DSJC500.9: {k: 126, max_iterations: 579_000_000}
        DSJC1000.1: {k: 20, max_iterations: 1_414_000_000}
        DSJC1000.5: {k: 87, max_iterations: 343_000_000}
        DSJC1000.9: {k: 223, max_iterations: 462_000_000}
        DSJR500.5: {k: 126, max_iterations: 707_000_000}
        le450_25c: {k: 25, max_iterations: 2_778_000_000}
        le450_25d: {k: 25, max_iterations: 2_324_000_000}
        flat300_28_0: {k: 30, max_iterations: 1_159_000_000}
        flat1000_76_0: {k: 86, max_iterations: 374_000_000}
        r1000.5: {k: 254, max_iterations: 86_000_000}
        latin_square_10: {k: 99, max_iterations: 602_000_000}
    tuning-common-plscol1: &plscol_tuning_common_plscol1  # chooses its beta at PLSCOL's k
      <<: *plscol_tuning_plscol1
      listed_only: true
      instances:  # where that is not its own k
        DSJC500.5: {k: 48}
        DSJC1000.1: {k: 20}
        DSJC1000.5: {k: 87}
        DSJC1000.9: {k: 223}
        le450_15d: {k: 15}
        le450_25c: {k: 25}
        le450_25d: {k: 25}
        flat300_28_0: {k: 30}
        flat1000_76_0: {k: 86}
        r1000.5: {k: 254}
        latin_square_10: {k: 99}
    common-plscol1: &plscol_common_plscol1
      <<: *plscol_table_7
      listed_only: true
      instances:
        DSJC500.5: {k: 48, beta: 0.45, max_iterations: 797_000_000}
        DSJC1000.1: {k: 20, beta: 0.45, max_iterations: 1_414_000_000}
        DSJC1000.5: {k: 87, beta: 0.25, max_iterations: 343_000_000}
        DSJC1000.9: {k: 223, beta: 0.05, max_iterations: 462_000_000}
        le450_15d: {k: 15, beta: 0.15, max_iterations: 2_017_000_000}
        le450_25c: {k: 25, beta: 0.45, max_iterations: 2_778_000_000}
        le450_25d: {k: 25, beta: 0.35, max_iterations: 2_324_000_000}
        flat300_28_0: {k: 30, beta: 0.35, max_iterations: 1_159_000_000}
        flat1000_76_0: {k: 86, beta: 0.15, max_iterations: 374_000_000}
        r1000.5: {k: 254, beta: 0.35, max_iterations: 86_000_000}
        latin_square_10: {k: 99, beta: 0.35, max_iterations: 602_000_000}
    tuning-common-rls: &plscol_tuning_common_rls  # this and the next choose RLS's beta at PLSCOL's k
      <<: *plscol_tuning_rls
      listed_only: true
      instances:  # where that is not its own k
        DSJC250.5: {k: 28}
        DSJC500.1: {k: 12}
        DSJC500.5: {k: 48}
        DSJC500.9: {k: 126}
        DSJC1000.1: {k: 20}
        DSJC1000.5: {k: 87}
        DSJC1000.9: {k: 223}
        le450_25c: {k: 25}
        le450_25d: {k: 25}
        flat300_28_0: {k: 30}
        flat1000_76_0: {k: 86}
        r1000.1c: {k: 98}
        r1000.5: {k: 254}
    tuning-common-sideways: &plscol_tuning_common_sideways
      <<: *plscol_tuning_common_rls
      sideways: 1000
      instances:
        DSJC250.5: {k: 28}
        DSJC500.1: {k: 12}
        DSJC500.5: {k: 48}
        DSJC500.9: {k: 126}
        DSJC1000.1: {k: 20}
        DSJC1000.5: {k: 87}
        DSJC1000.9: {k: 223}
        DSJR500.1c: {k: 85}
        DSJR500.5: {k: 126}
        le450_15c: {k: 15}
        le450_15d: {k: 15}
        le450_25c: {k: 25}
        le450_25d: {k: 25}
        flat300_26_0: {k: 26}
        flat300_28_0: {k: 30}
        flat1000_76_0: {k: 86}
        r250.5: {k: 66}
        r1000.1c: {k: 98}
        r1000.5: {k: 254}
        latin_square_10: {k: 99}
    common-rls: &plscol_common_rls  # twice the paper's PLSCOL's mean moves, but at least 1e8 and at most its five hours
      method: plscol
      first_seed: 200
      seeds: 10
      variants: {RLS: {method: rls}}
      instances:
        DSJC250.5: {k: 28, beta: 0.25, max_iterations: 100_000_000}
        DSJC500.1: {k: 12, beta: 0.35, max_iterations: 100_000_000}
        DSJC500.5: {k: 48, beta: 0.25, max_iterations: 158_000_000}
        DSJC500.9: {k: 126, beta: 0.05, max_iterations: 100_000_000}
        DSJC1000.1: {k: 20, beta: 0.35, max_iterations: 580_000_000}
        DSJC1000.5: {k: 87, beta: 0.25, max_iterations: 100_000_000}
        DSJC1000.9: {k: 223, beta: 0.05, max_iterations: 462_000_000}
        DSJR500.1c: {k: 85, beta: 0.05, max_iterations: 100_000_000}
        DSJR500.5: {k: 126, beta: 0.05, max_iterations: 146_000_000}
        le450_15c: {k: 15, beta: 0.45, max_iterations: 560_000_000}
        le450_15d: {k: 15, beta: 0.45, max_iterations: 560_000_000}
        le450_25c: {k: 25, beta: 0.05, max_iterations: 400_000_000}
        le450_25d: {k: 25, beta: 0.05, max_iterations: 440_000_000}
        flat300_26_0: {k: 26, beta: 0.45, max_iterations: 100_000_000}
        flat300_28_0: {k: 30, beta: 0.35, max_iterations: 100_000_000}
        flat1000_76_0: {k: 86, beta: 0.25, max_iterations: 220_000_000}
        r250.5: {k: 66, beta: 0.05, max_iterations: 220_000_000}
        r1000.1c: {k: 98, beta: 0.25, max_iterations: 100_000_000}
        r1000.5: {k: 254, beta: 0.05, max_iterations: 86_000_000}
        latin_square_10: {k: 99, beta: 0.45, max_iterations: 134_000_000}
    common-sideways: &plscol_common_sideways
      method: plscol
      first_seed: 200
      seeds: 10
      variants: {sideways RLS: {method: rls, sideways: 1000}}
      instances:
        DSJC250.5: {k: 28, beta: 0.45, max_iterations: 100_000_000}
        DSJC500.1: {k: 12, beta: 0.45, max_iterations: 100_000_000}
        DSJC500.5: {k: 48, beta: 0.45, max_iterations: 158_000_000}
        DSJC500.9: {k: 126, beta: 0.15, max_iterations: 100_000_000}
        DSJC1000.1: {k: 20, beta: 0.45, max_iterations: 580_000_000}
        DSJC1000.5: {k: 87, beta: 0.45, max_iterations: 100_000_000}
        DSJC1000.9: {k: 223, beta: 0.15, max_iterations: 462_000_000}
        DSJR500.1c: {k: 85, beta: 0.25, max_iterations: 100_000_000}
        DSJR500.5: {k: 126, beta: 0.35, max_iterations: 146_000_000}
        le450_15c: {k: 15, beta: 0.45, max_iterations: 560_000_000}
        le450_15d: {k: 15, beta: 0.45, max_iterations: 560_000_000}
        le450_25c: {k: 25, beta: 0.25, max_iterations: 400_000_000}
        le450_25d: {k: 25, beta: 0.35, max_iterations: 440_000_000}
        flat300_26_0: {k: 26, beta: 0.45, max_iterations: 100_000_000}
        flat300_28_0: {k: 30, beta: 0.45, max_iterations: 100_000_000}
        flat1000_76_0: {k: 86, beta: 0.45, max_iterations: 220_000_000}
        r250.5: {k: 66, beta: 0.45, max_iterations: 220_000_000}
        r1000.1c: {k: 98, beta: 0.35, max_iterations: 100_000_000}
        r1000.5: {k: 254, beta: 0.35, max_iterations: 86_000_000}
        latin_square_10: {k: 99, beta: 0.45, max_iterations: 134_000_000}
    readings-long: &plscol_readings_long  # the best of the readings, for five hours, where ours differs most
      method: plscol
      first_seed: 200
      seeds: 10
      variants: {I_max 1e6: {patience: 1_000_000}}
      instances:
        DSJC500.1: {k: 12, beta: 0.45, max_iterations: 3_140_000_000}
        DSJC1000.5: {k: 87, beta: 0.35, max_iterations: 343_000_000}
        DSJR500.5: {k: 126, beta: 0.05, max_iterations: 707_000_000}
        flat300_28_0: {k: 30, beta: 0.45, max_iterations: 1_159_000_000}
    table-8: &pending {instances: [], variants: {}}  # planned in pending/, until its runs are complete
  mmgc:  # Table I's own iterations and ants, with four times its trials
    mmgc: &mmgc_mmgc
      method: mmgc
      first_seed: 100
      seeds: 20
      variants:
        MMGC: {}
        random first vertex: {first: random}
        no sum of squares: {squares: false}
        no Kempe search: {kempe: false}
        ant system update: {limits: false, deposit: all, rho: 0.5}
      instances:
        DSJC125.1: {max_iterations: 150, ants: 70}
        DSJC125.5: {max_iterations: 150, ants: 70}
        DSJC125.9: {max_iterations: 150, ants: 70}
        DSJC250.1: {max_iterations: 300, ants: 20}
        DSJC250.5: {max_iterations: 300, ants: 20}
        DSJC250.9: {max_iterations: 300, ants: 20}
        DSJC500.1: {max_iterations: 500, ants: 20}
        DSJC500.5: {max_iterations: 500, ants: 20}
        DSJC500.9: {max_iterations: 500, ants: 20}
        le450_15c: {max_iterations: 200, ants: 20}
        le450_25c: {max_iterations: 500, ants: 20}
        queen15_15: {max_iterations: 275, ants: 20}
        school1_nsh: {max_iterations: 200, ants: 20}
    antcol: &mmgc_antcol
      method: antcol
      first_seed: 100
      seeds: 20
      variants:  # the first is ANTCOL proper
        "(3) random": {}
        "(3) max-degree": {first: max-degree}
        "(4) random": {heuristic: uncolored}
        "(4) max-degree": {heuristic: uncolored, first: max-degree}
        "(5) random": {heuristic: free}
        "(5) max-degree": {heuristic: free, first: max-degree}
        ANTDSATUR: {construction: dsatur}
        no trails: {alpha: 0}  # the control for Table I
      instances:
        DSJC125.1: {max_iterations: 50, ants: 100}
        DSJC125.5: {max_iterations: 50, ants: 100}
        DSJC125.9: {max_iterations: 50, ants: 100}
        DSJC250.1: {max_iterations: 50, ants: 100}
        DSJC250.5: {max_iterations: 50, ants: 100}
        DSJC250.9: {max_iterations: 50, ants: 100}
        DSJC500.1: {max_iterations: 50, ants: 100}
        DSJC500.5: {max_iterations: 50, ants: 100}
        DSJC500.9: {max_iterations: 50, ants: 100}
        le450_15c: {max_iterations: 50, ants: 100}
        le450_25c: {max_iterations: 50, ants: 300}
        queen15_15: {max_iterations: 50, ants: 100}
        school1_nsh: {max_iterations: 50, ants: 100}
    behaviour: &mmgc_behaviour  # Figures 1 to 3
      first_seed: 100
      seeds: 20
      history: true
      instances: [DSJC250.5]
      variants:
        MMGC: {method: mmgc, max_iterations: 300}
        ANTCOL: {method: antcol, max_iterations: 50}
  lavca:  # the paper gives no iteration counts; those of the tables take longer here than its seconds
    tables: &lavca_tables
      method: lavca
      first_seed: 100
      seeds: 3
      variants:
        as printed: {}
        learning off: {a: 0}
        DSATUR: {method: dsatur, seeds: 1}
      instances:
        DSJC125.1: {max_iterations: 100_000}
        DSJC125.5: {max_iterations: 1_500_000}
        DSJC125.9: {max_iterations: 5_700_000}
        DSJC250.1: {max_iterations: 250_000}
        DSJC250.5: {max_iterations: 1_100_000}
        DSJC250.9: {max_iterations: 3_000_000}
        DSJC500.1: {max_iterations: 150_000}
        DSJC500.5: {max_iterations: 630_000}
        DSJC500.9: {max_iterations: 1_800_000}
        DSJC1000.1: {max_iterations: 50_000}
        DSJC1000.5: {max_iterations: 320_000}
        DSJC1000.9: {max_iterations: 1_600_000}
        le450_15a: {max_iterations: 200_000}
        le450_15b: {max_iterations: 260_000}
        le450_15c: {max_iterations: 520_000}
        le450_15d: {max_iterations: 420_000}
        le450_25c: {max_iterations: 600_000}
        le450_25d: {max_iterations: 540_000}
        wap01a: {max_iterations: 2_700}
        wap02a: {max_iterations: 5_000}
        wap03a: {max_iterations: 4_000}
        wap04a: {max_iterations: 3_000}
        wap06a: {max_iterations: 6_600}
        wap07a: {max_iterations: 5_500}
        wap08a: {max_iterations: 7_300}
    sweep: &lavca_sweep
      method: lavca
      first_seed: 100
      seeds: 10
      instances: &lavca_few
        DSJC125.1: {max_iterations: 30_000}
        DSJC125.5: {max_iterations: 30_000}
        DSJC250.5: {max_iterations: 10_000}
        le450_15c: {max_iterations: 3_000}
      variants:
        "0.01 0": {a: 0.01, b: 0}
        "0.01 0.001": {a: 0.01, b: 0.001}
        "0.01 0.01": {a: 0.01, b: 0.01}
        "0.01 0.1": {a: 0.01, b: 0.1}
        "0.1 0": {a: 0.1, b: 0}
        "0.1 0.001": {a: 0.1, b: 0.001}
        "0.1 0.01": {a: 0.1, b: 0.01}
        "0.1 0.1": {a: 0.1, b: 0.1}
        "0.5 0": {a: 0.5, b: 0}
        "0.5 0.001": {a: 0.5, b: 0.001}
        "0.5 0.01": {a: 0.5, b: 0.01}
        "0.5 0.1": {a: 0.5, b: 0.1}
        "0.9 0": {a: 0.9, b: 0}
        "0.9 0.001": {a: 0.9, b: 0.001}
        "0.9 0.01": {a: 0.9, b: 0.01}
        "0.9 0.1": {a: 0.9, b: 0.1}
    readings: &lavca_readings
      method: lavca
      first_seed: 100
      seeds: 30
      instances: *lavca_few
      variants:
        learning off: {a: 0}
        as printed: {}
        no reward for a tie: {reward_ties: false}
        update every action: {update: all}
        reward-epsilon-penalty: {scheme: reward-epsilon-penalty}
        reward-inaction: {scheme: reward-inaction}
        "reward-inaction, stop on unscaled p": {scheme: reward-inaction, stop_on: unscaled}
    long: &lavca_long
      method: lavca
      first_seed: 100
      seeds: 10
      max_iterations: 1_000_000
      instances: [DSJC125.5]
      variants: {as printed: {}, learning off: {a: 0}, reward-inaction: {scheme: reward-inaction}}
  abgc:  # Appendix C's own rules end a run, after 4000 cycles at most
    thesis-gcp: &abgc_thesis_gcp  # the two versions that the verdicts are on; pending/ has their other 90 seeds
      method: abgc
      first_seed: 200
      seeds: 10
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
      instances: &parts_gcp [DSJC125.1, DSJC125.5, DSJC250.1, DSJC250.5, queen12_12, queen13_13, le450_15a, le450_25c]
      variants:
        "as printed, no jolt": {<<: *printed, jolt: false}
        "as printed, no tabu list": {<<: *printed, tabu_size: 0}
        "as printed, four steps to a move": {<<: *printed, steps: 4}
        "program, no tabu list": {program: true, tabu_size: 0}
        "program, four steps to a move": {program: true, steps: 4}
    parts-bcp: &abgc_parts_bcp
      <<: *abgc_thesis_bcp
      instances: &parts_bcp [GEOM110, GEOM110a, GEOM110b, GEOM120, GEOM120a, GEOM120b]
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
      instances: &parts_bmcp [GEOM20a, GEOM30, GEOM60b, GEOM70b, GEOM80b]
    gcp: &abgc_gcp  # the rest are of our hybrid, which adds three of the program's rules to the thesis
      method: abgc
      first_seed: 100
      seeds: 100
      max_iterations: 4000
      moves_rule: vertices  # the other two rules are defaults
      variants: {ABGC: {}}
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
        wap05a, wap06a, wap07a, wap08a, will199GPIA, zeroin.i.1, zeroin.i.2, zeroin.i.3]
    largest: &abgc_largest
      <<: *abgc_gcp
      seeds: 30
      listed_only: true
      instances: [4-FullIns_5, qg.order60, qg.order100, wap01a, wap02a, wap03a, wap04a]
    bcp: &abgc_bcp {<<: *abgc_gcp, problem: bcp, instances: *geom}
    mcp: &abgc_mcp {<<: *abgc_bcp, problem: mcp}
    bmcp: &abgc_bmcp {<<: *abgc_bcp, problem: bmcp}
    ablation-gcp: &abgc_ablation_gcp
      <<: *abgc_gcp
      instances: *parts_gcp
      variants:
        goal never rises: {raise_cycles: 0}
        no shunning: {shun_previous: false}
        moves by agents: {moves_rule: agents}
        random first vertex: {start: random}
    ablation-bcp: &abgc_ablation_bcp
      <<: *abgc_bcp
      instances: *parts_bcp
      variants:
        goal never rises: {raise_cycles: 0}
        moves by agents: {moves_rule: agents}
    ablation-bmcp: &abgc_ablation_bmcp {<<: *abgc_ablation_bcp, problem: bmcp, instances: *parts_bmcp}
  survey:  # budgets of about a second on a graph of 250 vertices
    comparison: &survey_comparison
      first_seed: 100
      seeds: 10
      max_iterations: 1
      instances: [
        DSJC125.1, DSJC125.5, DSJC125.9, DSJC250.1, DSJC250.5, DSJC250.9, DSJC500.1, DSJC500.5, DSJR500.1, r125.1c,
        r125.5, r250.5, flat300_20_0, flat300_28_0, le450_5a, le450_15a, le450_15c, le450_25c, queen8_8, queen12_12,
        school1_nsh, 3-FullIns_4, miles750, ash331GPIA]
      variants:
        first-fit: {method: first-fit}
        lst: {method: lst}
        random-sequential: {method: random-sequential}
        largest-first: {method: largest-first}
        smallest-last: {method: smallest-last}
        smallest-last + interchange: {method: smallest-last, interchange: true}
        dsatur: {method: dsatur}
        dsatur + interchange: {method: dsatur, interchange: true}
        gis: {method: gis}
        rlf: {method: rlf}
        sa-penalty: {method: sa-penalty, max_iterations: 25_000_000}
        sa-kempe: {method: sa-kempe, max_iterations: 3_000_000}
        sa-fixed-k: {method: sa-fixed-k, max_iterations: 40_000_000}
        tabucol: {method: tabucol, max_iterations: 5_000_000}
        "tabucol, sampled": {method: tabucol, sample: 200, max_iterations: 750_000}
        "ga, order, ranking": {method: ga, max_iterations: 750}
        "ga, order, roulette": {method: ga, selection: roulette, max_iterations: 750}
        "ga, direct, ranking": {method: ga, representation: direct, greedy_start: false, max_iterations: 10_000}
        "ga, direct, roulette": {
          method: ga, representation: direct, selection: roulette, greedy_start: false, max_iterations: 10_000}
        hopfield: {method: hopfield, max_iterations: 1250}
        "hopfield, energy 9": {method: hopfield, energy: conflicts, max_iterations: 1000}
        antcol: {method: antcol, max_iterations: 100}
        "antcol, largest-first": {method: antcol, construction: largest-first, max_iterations: 30}
        "antcol, smallest-last": {method: antcol, construction: smallest-last, max_iterations: 30}
        mmgc: {method: mmgc, max_iterations: 500}
        lavca: {method: lavca, max_iterations: 12_500}
        rls: {method: rls, max_iterations: 600_000}
        plscol: {method: plscol, max_iterations: 5_000_000}
        abgc: {method: abgc, max_iterations: 1750}
  records:
    default-gcp: &records_gcp  # one configuration for every graph, with no target
      method: auto
      time_limit: 60
      workers: 2
      variants: {auto: {}}
      instances: [
        1-FullIns_3, 1-FullIns_4, 1-FullIns_5, 1-Insertions_4, 1-Insertions_5, 1-Insertions_6, 2-FullIns_3,
        2-FullIns_4, 2-FullIns_5, 2-Insertions_3, 2-Insertions_4, 2-Insertions_5, 3-FullIns_3, 3-FullIns_4,
        3-FullIns_5, 3-Insertions_3, 3-Insertions_4, 3-Insertions_5, 4-FullIns_3, 4-FullIns_4, 4-FullIns_5,
        4-Insertions_3, 4-Insertions_4, 5-FullIns_3, 5-FullIns_4, DSJC1000.1, DSJC1000.5, DSJC1000.9, DSJC125.1,
        DSJC125.5, DSJC125.9, DSJC250.1, DSJC250.5, DSJC250.9, DSJC500.1, DSJC500.5, DSJC500.9, DSJR500.1, DSJR500.1c,
        DSJR500.5, abb313GPIA, anna, ash331GPIA, ash608GPIA, ash958GPIA, david, fpsol2.i.1, fpsol2.i.2, fpsol2.i.3,
        games120, homer, huck, inithx.i.1, inithx.i.2, inithx.i.3, jean, latin_square_10, le450_15a, le450_15b,
        le450_15c, le450_15d, le450_25a, le450_25b, le450_25c, le450_25d, le450_5a, le450_5b, le450_5c, le450_5d,
        miles1000, miles1500, miles250, miles500, miles750, mug100_1, mug100_25, mug88_1, mug88_25, mulsol.i.1,
        mulsol.i.2, mulsol.i.3, mulsol.i.4, mulsol.i.5, myciel3, myciel4, myciel5, myciel6, myciel7, qg.order30,
        qg.order40, qg.order60, queen10_10, queen11_11, queen12_12, queen13_13, queen14_14, queen15_15, queen16_16,
        queen5_5, queen6_6, queen7_7, queen8_12, queen8_8, queen9_9, school1, school1_nsh, wap01a, wap02a, wap03a,
        wap04a, wap05a, wap06a, wap07a, wap08a, will199GPIA, zeroin.i.1, zeroin.i.2, zeroin.i.3, qg.order100,
        flat300_20_0, flat300_26_0, flat300_28_0, flat1000_50_0, flat1000_60_0, flat1000_76_0, r125.1, r125.1c,
        r125.5, r250.1, r250.1c, r250.5, r1000.1, r1000.1c, r1000.5]
    default-mcp: &records_mcp {<<: *records_gcp, problem: mcp, instances: *geom}
    default-bcp: &records_bcp {<<: *records_mcp, problem: bcp}
    default-bmcp: &records_bmcp {<<: *records_mcp, problem: bmcp}
    again-gcp: &records_again_gcp  # this and the next two add seeds on the graphs that seed 0 did not prove
      <<: *records_gcp
      first_seed: 1
      seeds: 2
      instances: [
        1-Insertions_5, 1-Insertions_6, 2-Insertions_4, 2-Insertions_5, 3-Insertions_4, 3-Insertions_5,
        4-Insertions_4, DSJC1000.1, DSJC1000.5, DSJC1000.9, DSJC125.5, DSJC250.1, DSJC250.5, DSJC250.9, DSJC500.1,
        DSJC500.5, DSJC500.9, latin_square_10, wap03a, wap04a, wap07a, wap08a, flat300_28_0, flat1000_50_0,
        flat1000_60_0, flat1000_76_0, r1000.1c]
    again-bcp: &records_again_bcp
      <<: *records_again_gcp
      problem: bcp
      instances: [
        GEOM90a, GEOM90b, GEOM100a, GEOM100b, GEOM110a, GEOM110b, GEOM120a, GEOM120b]
    again-bmcp: &records_again_bmcp
      <<: *records_again_gcp
      problem: bmcp
      instances: [
        GEOM20, GEOM30, GEOM30a, GEOM40a, GEOM50, GEOM50a, GEOM50b, GEOM60, GEOM60a, GEOM60b, GEOM70, GEOM70a, GEOM70b,
        GEOM80, GEOM80a, GEOM80b, GEOM90, GEOM90a, GEOM90b, GEOM100, GEOM100a, GEOM100b, GEOM110, GEOM110a, GEOM110b,
        GEOM120, GEOM120a, GEOM120b]
    plain-gcp: &records_plain_gcp {<<: *records_gcp, time_limit: 10, workers: 1}  # what gcp.solve(graph) does
    plain-geom: &records_plain_geom
      <<: *records_plain_gcp
      instances: *geom
      variants: {bcp: {problem: bcp}, mcp: {problem: mcp}, bmcp: {problem: bmcp}}
    networks: &records_networks  # the last is of crossing segments
      <<: *records_gcp
      instances: [
        bio-dmela, ca-CondMat, ca-GrQc, tech-WHOIS, web-spam, as-22july06, Wiki-Vote, p2p-Gnutella04, Email-Enron,
        rvispecn2615]
    channels: &records_channels
      <<: *records_gcp
      problem: bmcp
      instances: [
        c21_1_d1, c21_1_d2, c21_2_d1, c21_2_d2, c21_3_d1, c21_3_d2, c21_4_d1, c21_4_d2, c21_5_d1, c21_5_d2, c21_6_d1,
        c21_6_d2, c21_7_d1, c21_7_d2, c21_8_d1, c21_8_d2, c25_1_d3, c25_1_d4, c55_1_d1, c55_2_d2, P1]
    targets: &records_targets  # time to a target, on one graph of each family
      seeds: 8
      time_limit: 10
      variants:
        auto: {method: auto}
        head: {method: head}
        tabucol: {method: tabucol}
        partialcol: {method: partialcol}
        eviction: {method: eviction}
        edge-weighting: {method: edge-weighting}
      instances:
        DSJC250.5: {k: 28}
        DSJC500.1: {k: 12}
        flat300_26_0: {k: 26}
        le450_15c: {k: 15}
        DSJR500.5: {k: 122}
        wap06a: {k: 40}
    head: &records_head  # record runs: a target k, and a depth chosen for the graph
      method: head
      seeds: 3
      max_iterations: 300_000_000
      variants: {head: {}}
      instances:
        DSJC500.5: {k: 48, depth: 8000}
        DSJC1000.1: {k: 20, depth: 3000}
        DSJC1000.5: {k: 83, depth: 40_000}
        DSJC1000.9: {k: 223, depth: 30_000}
        flat1000_76_0: {k: 82, depth: 40_000}
    chosen: &records_chosen  # the same, with a method chosen for the graph
      seeds: 2
      max_iterations: 400_000_000
      variants: {chosen: {}}
      instances:
        flat300_28_0: {k: 28, method: partialcol, tenure: dynamic}
        le450_25c: {k: 25, method: plscol, beta: 0.4}
        le450_25d: {k: 25, method: plscol, beta: 0.4}
        r1000.5: {k: 234, method: eviction}
        latin_square_10: {k: 99, method: auto, max_iterations: 60_000_000}
    frontier: &records_frontier  # the same, for the best known k
      method: head
      max_iterations: 800_000_000
      seeds: 3
      variants: {head: {}}
      instances:
        DSJC1000.5: {k: 82, depth: 60_000}
        flat1000_76_0: {k: 81, depth: 60_000}
    frontier-long: &records_frontier_long  # other seeds and more moves; a graph that six seeds missed has more
      method: head
      first_seed: 3
      seeds: 6
      variants: {head: {}}
      instances:
        DSJC500.5: {k: 47, depth: 8000, max_iterations: 2_500_000_000, seeds: 10}
        DSJC1000.5: {k: 82, depth: 60_000, max_iterations: 1_500_000_000}
        DSJC1000.9: {k: 222, depth: 50_000, max_iterations: 1_200_000_000, seeds: 18}
        flat1000_76_0: {k: 81, depth: 60_000, max_iterations: 1_500_000_000}
    frontier-auto: &records_frontier_auto  # the same, with the default method
      method: auto
      seeds: 4
      max_iterations: 250_000_000
      variants: {auto: {}}
      instances:
        latin_square_10: {k: 98, max_iterations: 700_000_000}
        GEOM110a: {k: 69, problem: bcp}
        GEOM110b: {k: 77, problem: bcp}
        GEOM120b: {k: 83, problem: bcp}
  applications:  # the default method, with the same configuration as in the records
    exams: &applications_exams
      method: auto
      time_limit: 60
      workers: 2
      variants: {auto: {}}
      instances: [
        car-f-92, car-s-91, ear-f-83, hec-s-92, kfu-s-93, lse-f-91, pur-s-93, rye-s-93, sta-f-83, tre-s-92,
        uta-s-92, ute-s-92, yor-f-83]
    lists: &applications_lists
      <<: *applications_exams
      instances: [
        qwhdec.order5.holes10.1, qwhopt.order5.holes10.1, qwhdec.order18.holes120.1, qwhopt.order18.holes120.1,
        qwhdec.order30.holes316.1, qwhopt.order30.holes316.1, qwhdec.order30.holes320.1,
        qwhdec.order33.holes381.bal.1, qwhopt.order33.holes381.bal.1, qwhdec.order35.holes405.1,
        qwhdec.order40.holes528.1, qwhdec.order50.holes750.bal.1, qwhdec.order60.holes1080.bal.1]
  equitable:  # the default method, on the graphs of the published table
    default: &equitable_default
      method: auto
      problem: equitable
      time_limit: 60
      workers: 2
      variants: {auto: {}}
      instances: [
        DSJC125.1, DSJC125.5, DSJC125.9, DSJC250.1, DSJC250.5, DSJC250.9, DSJC500.1, DSJC500.5, DSJC500.9,
        DSJR500.1, DSJR500.5, DSJC1000.1, DSJC1000.5, DSJC1000.9, r125.1, r125.5, r250.1, r250.5, r1000.1,
        r1000.5, le450_5a, le450_5b, le450_5c, le450_5d, le450_15a, le450_15b, le450_15c, le450_15d, le450_25a,
        le450_25b, le450_25c, le450_25d, wap01a, wap02a, wap03a, wap04a, wap05a, wap06a, wap07a, wap08a,
        flat300_28_0, flat1000_50_0, flat1000_60_0, flat1000_76_0, latin_square_10, mulsol.i.1, mulsol.i.2,
        fpsol2.i.1, fpsol2.i.2, fpsol2.i.3, inithx.i.1, inithx.i.2, inithx.i.3, zeroin.i.1, zeroin.i.2,
        zeroin.i.3, myciel6, myciel7, 4-FullIns_3, 4-FullIns_4, 4-FullIns_5, 1-Insertions_6, 2-Insertions_5,
        3-Insertions_5, school1, school1_nsh, qg.order40, qg.order60, ash331GPIA, ash608GPIA, ash958GPIA]
    long: &equitable_long  # the open rows, from our plain colourings. A k is that colouring's own count.
      method: auto
      problem: equitable
      initial: data/starts
      seeds: 5
      max_iterations: 100_000_000
      variants: {auto: {}}
      instances:
        DSJC500.1: {k: 12}
        r1000.5: {k: 234}
        wap01a: {k: 41}
        wap02a: {k: 40}
        wap03a: {k: 43}
        wap04a: {k: 42}
        wap06a: {k: 40}
        wap07a: {k: 41}
        wap08a: {k: 41}
        DSJC250.5: {}
        DSJC500.5: {}
        DSJC500.9: {}
        DSJC1000.1: {}
        DSJC1000.5: {}
        DSJC1000.9: {}
        le450_25c: {}
        le450_25d: {}
        flat1000_76_0: {}
        latin_square_10: {}
        mulsol.i.2: {}
        inithx.i.2: {}
        inithx.i.3: {}

# Minutes, on built-in graphs, with no network: shows that the pipeline works.
quick:
  root: quick
  plscol:
    tuning: {<<: *plscol_tuning, seeds: 2, max_iterations: 50_000, instances: &quick_graphs {gnp-125-0.5-1: {k: 18}, queen8_8: {k: 9}}}
    tuning-plscol1: {<<: *plscol_tuning_plscol1, seeds: 2, max_iterations: 50_000, instances: *quick_graphs}
    tuning-rls: {<<: *plscol_tuning_rls, seeds: 2, max_iterations: 10_000, instances: &quick_rls {gnp-125-0.5-1: {k: 19}, queen8_8: {k: 10}}}
    difficult: {<<: *plscol_difficult, seeds: 3, max_iterations: 200_000, instances: *quick_graphs}
    ablations: {<<: *plscol_ablations, seeds: 3, max_iterations: 200_000, instances: &quick_names [gnp-125-0.5-1, queen8_8]}
    ablation-plscol1: {<<: *plscol_ablation_plscol1, seeds: 3, max_iterations: 200_000, instances: *quick_names}
    readings: {<<: *plscol_readings, seeds: 2, max_iterations: 200_000, instances: *quick_graphs}
    readings-rls: {<<: *plscol_readings_rls, seeds: 2, max_iterations: 50_000, instances: *quick_rls}
    easy: {<<: *plscol_easy, seeds: 3, instances: {myciel5: {k: 6}, queen6_6: {k: 7}}}
    below: {<<: *plscol_below, seeds: 3, max_iterations: 200_000, instances: {gnp-125-0.5-1: {k: 17}}}
    rls: {<<: *plscol_rls, seeds: 3, max_iterations: 50_000, instances: *quick_rls}
    tuning-common-plscol1: {<<: *plscol_tuning_plscol1, seeds: 2, max_iterations: 50_000, instances: {}}
    tuning-common-rls: &quick_tuning {<<: *plscol_tuning_rls, seeds: 2, max_iterations: 10_000, instances: *quick_graphs}
    tuning-common-sideways: {<<: *quick_tuning, sideways: 1000}
    table-6: &quick_rival {method: plscol, first_seed: 200, seeds: 3, max_iterations: 200_000, instances: *quick_rls, variants: {PLSCOL0: {learning: false}}}
    table-7: {<<: *quick_rival, instances: *quick_graphs, variants: {PLSCOL1: {matching: false}}}
    common-plscol0: {<<: *quick_rival, instances: *quick_graphs}
    common-plscol1: {<<: *quick_rival, instances: {}}
    common-rls: &quick_common {<<: *quick_rival, method: rls, max_iterations: 50_000, instances: *quick_graphs, variants: {RLS: {}}}
    common-sideways: {<<: *quick_common, variants: {sideways RLS: {sideways: 1000}}}
    readings-long: {<<: *quick_rival, instances: *quick_graphs, variants: {I_max 1e6: {patience: 1_000_000}}}
    table-8: {<<: *plscol_tuning, seeds: 4, max_iterations: 200_000, instances: *quick_graphs}
  mmgc:
    mmgc: {<<: *mmgc_mmgc, seeds: 2, max_iterations: 30, instances: &quick_pair [gnp-80-0.5-1, queen8_8]}
    antcol: {<<: *mmgc_antcol, seeds: 2, max_iterations: 5, instances: *quick_pair}
    behaviour: {<<: *mmgc_behaviour, seeds: 2, instances: [gnp-80-0.5-1]}
  lavca:
    tables: {<<: *lavca_tables, seeds: 2, max_iterations: 1000, instances: *quick_pair}
    sweep: {<<: *lavca_sweep, seeds: 2, max_iterations: 1000, instances: *quick_pair}
    readings: {<<: *lavca_readings, seeds: 2, max_iterations: 1000, instances: *quick_pair}
    long: {<<: *lavca_long, seeds: 2, max_iterations: 5000, instances: [gnp-80-0.5-1]}
  abgc:
    gcp: {<<: *abgc_gcp, seeds: 2, instances: *quick_pair}
    largest: {<<: *abgc_largest, seeds: 2, instances: [rook12]}
    bcp: {<<: *abgc_bcp, seeds: 2, instances: &quick_radio [radio-20-1, radio-40-1]}
    mcp: {<<: *abgc_mcp, seeds: 2, instances: *quick_radio}
    bmcp: {<<: *abgc_bmcp, seeds: 2, instances: *quick_radio}
    thesis-gcp: {<<: *abgc_thesis_gcp, seeds: 2, instances: *quick_pair}
    thesis-bcp: {<<: *abgc_thesis_bcp, seeds: 2, instances: *quick_radio}
    thesis-mcp: {<<: *abgc_thesis_mcp, seeds: 2, instances: *quick_radio}
    thesis-bmcp: {<<: *abgc_thesis_bmcp, seeds: 2, instances: *quick_radio}
    parts-gcp: {<<: *abgc_parts_gcp, seeds: 2, instances: *quick_pair}
    parts-bcp: {<<: *abgc_parts_bcp, seeds: 2, instances: *quick_radio}
    parts-bmcp: {<<: *abgc_parts_bmcp, seeds: 2, instances: *quick_radio}
    ablation-gcp: {<<: *abgc_ablation_gcp, seeds: 2, instances: *quick_pair}
    ablation-bcp: {<<: *abgc_ablation_bcp, seeds: 2, instances: *quick_radio}
    ablation-bmcp: {<<: *abgc_ablation_bmcp, seeds: 2, instances: *quick_radio}
  survey:
    comparison: {<<: *survey_comparison, seeds: 2, instances: [gnp-50-0.5-1, queen6_6, myciel4]}
  records:
    default-gcp: {<<: *records_gcp, time_limit: 1, instances: *quick_pair}
    default-mcp: {<<: *records_mcp, time_limit: 1, instances: *quick_radio}
    default-bcp: {<<: *records_bcp, time_limit: 1, instances: *quick_radio}
    default-bmcp: {<<: *records_bmcp, time_limit: 1, instances: *quick_radio}
    again-gcp: {<<: *records_again_gcp, time_limit: 0.2, instances: *quick_pair}
    again-bcp: {<<: *records_again_bcp, time_limit: 0.2, instances: *quick_radio}
    again-bmcp: {<<: *records_again_bmcp, time_limit: 0.2, instances: *quick_radio}
    plain-gcp: {<<: *records_plain_gcp, time_limit: 0.2, instances: *quick_pair}
    plain-geom: {<<: *records_plain_geom, time_limit: 0.2, instances: *quick_radio}
    networks: {<<: *records_networks, time_limit: 1, instances: [queen6_6]}
    channels: {<<: *records_channels, time_limit: 0.2, instances: *quick_radio}
    targets: {<<: *records_targets, seeds: 2, time_limit: 0.2, instances: *quick_graphs}
    head: {<<: *records_head, seeds: 2, max_iterations: 500_000, instances: *quick_graphs}
    chosen: {<<: *records_chosen, max_iterations: 500_000, instances: {queen8_8: {k: 9, method: eviction}}}
    frontier: {<<: *records_frontier, seeds: 1, max_iterations: 500_000, instances: {gnp-125-0.5-1: {k: 17}}}
    frontier-long: {<<: *records_frontier_long, seeds: 1, max_iterations: 1_000_000, instances: {gnp-125-0.5-1: {k: 17}}}
    frontier-auto: {<<: *records_frontier_auto, seeds: 1, max_iterations: 100_000, instances: {queen8_8: {k: 9}}}
  applications:
    exams: {<<: *applications_exams, time_limit: 1, instances: [queen6_6]}
    lists: {<<: *applications_lists, time_limit: 1, instances: [latin-12-70-0]}
  equitable:
    default: {<<: *equitable_default, time_limit: 1, instances: *quick_pair}
    long: {<<: *equitable_long, initial: null, seeds: 1, max_iterations: 100_000, instances: *quick_pair}

# The published protocols in full, for a cluster.
paper:
  root: paper
  plscol:  # five hours of the authors' RLS made at most about 2e9 moves
    tuning: *plscol_tuning
    tuning-plscol1: *plscol_tuning_plscol1
    tuning-rls: *plscol_tuning_rls
    difficult: *plscol_difficult
    ablations: *plscol_ablations
    ablation-plscol1: *plscol_ablation_plscol1
    readings: *plscol_readings
    readings-rls: *plscol_readings_rls
    easy: *plscol_easy
    below: *plscol_below
    rls: {<<: *plscol_rls, variants: {RLS: {method: rls, max_iterations: 2_000_000_000}}}
    tuning-common-plscol1: *plscol_tuning_common_plscol1
    tuning-common-rls: *plscol_tuning_common_rls
    tuning-common-sideways: *plscol_tuning_common_sideways
    table-6: *plscol_table_6
    table-7: *plscol_table_7
    common-plscol0: *plscol_common_plscol0
    common-plscol1: *plscol_common_plscol1
    common-rls: *plscol_common_rls
    common-sideways: *plscol_common_sideways
    readings-long: *plscol_readings_long
    table-8: *pending
  mmgc: {mmgc: *mmgc_mmgc, antcol: *mmgc_antcol, behaviour: *mmgc_behaviour}
  lavca: {tables: *lavca_tables, sweep: *lavca_sweep, readings: *lavca_readings, long: *lavca_long}
  abgc:
    gcp: *abgc_gcp
    largest: {<<: *abgc_largest, seeds: 100}
    bcp: *abgc_bcp
    mcp: *abgc_mcp
    bmcp: *abgc_bmcp
    thesis-gcp: {<<: *abgc_thesis_gcp, seeds: 100}
    thesis-bcp: {<<: *abgc_thesis_bcp, seeds: 100}
    thesis-mcp: {<<: *abgc_thesis_mcp, seeds: 100}
    thesis-bmcp: {<<: *abgc_thesis_bmcp, seeds: 100}
    parts-gcp: {<<: *abgc_parts_gcp, seeds: 100}
    parts-bcp: {<<: *abgc_parts_bcp, seeds: 100}
    parts-bmcp: {<<: *abgc_parts_bmcp, seeds: 100}
    ablation-gcp: *abgc_ablation_gcp
    ablation-bcp: *abgc_ablation_bcp
    ablation-bmcp: *abgc_ablation_bmcp
  survey:  # it has no experiments of its own
    comparison: {<<: *survey_comparison, seeds: 30}
  records:  # it has no paper, so this is more seeds, and HEAD's 20 runs at the frontier
    default-gcp: {<<: *records_gcp, seeds: 10}
    default-mcp: {<<: *records_mcp, seeds: 10}
    default-bcp: {<<: *records_bcp, seeds: 10}
    default-bmcp: {<<: *records_bmcp, seeds: 10}
    again-gcp: {<<: *records_again_gcp, first_seed: 10, seeds: 1}
    again-bcp: {<<: *records_again_bcp, first_seed: 10, seeds: 1}
    again-bmcp: {<<: *records_again_bmcp, first_seed: 10, seeds: 1}
    plain-gcp: {<<: *records_plain_gcp, seeds: 10}
    plain-geom: {<<: *records_plain_geom, seeds: 10}
    networks: {<<: *records_networks, seeds: 10}
    channels: {<<: *records_channels, seeds: 10}
    targets: {<<: *records_targets, seeds: 100}
    head: {<<: *records_head, seeds: 20}
    chosen: {<<: *records_chosen, seeds: 20}
    frontier: {<<: *records_frontier, seeds: 20, max_iterations: 2_000_000_000}
    frontier-long: {<<: *records_frontier_long, first_seed: 20, variants: {head: {seeds: 20}}}
    frontier-auto: {<<: *records_frontier_auto, seeds: 20}
  applications:
    exams: {<<: *applications_exams, seeds: 10}
    lists: {<<: *applications_lists, seeds: 10}
  equitable:
    default: {<<: *equitable_default, seeds: 10}
    long: {<<: *equitable_long, seeds: 10}
