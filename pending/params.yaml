# Studies whose runs are still being made; see README.md here. The keys are those of ../params.yaml.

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
    ablations: &plscol_ablations  # Tables 6 and 7: a descent in k, with each method's own beta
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
    ablation-rls: &plscol_ablation_rls  # and with descent in place of tabu search
      <<: *plscol_ablations
      variants: {RLS: {method: rls}}
      instances:
        DSJC250.5: {beta: 0.25}
        DSJC500.1: {beta: 0.25}
        DSJC500.5: {beta: 0.15}
        DSJC500.9: {beta: 0.05}
        DSJC1000.1: {beta: 0.15}
        DSJC1000.5: {beta: 0.05}
        DSJC1000.9: {beta: 0.05}
        DSJR500.1c: {beta: 0.05}
        DSJR500.5: {beta: 0.05}
        le450_15c: {beta: 0.45}
        le450_15d: {beta: 0.45}
        le450_25c: {beta: 0.05}
        le450_25d: {beta: 0.05}
        flat300_26_0: {beta: 0.45}
        flat300_28_0: {beta: 0.15}
        flat1000_76_0: {beta: 0.15}
        r250.5: {beta: 0.05}
        r1000.1c: {beta: 0.35}
        r1000.5: {beta: 0.05}
        latin_square_10: {beta: 0.45}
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
    beta: &plscol_beta  # Table 8
      method: plscol
      first_seed: 100
      seeds: 10
      max_iterations: 50_000_000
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
    below: &plscol_below  # one colour fewer, where every run of `difficult` succeeded and a lower k is known
      <<: *plscol_difficult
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
  records:
    frontier:  # this and the next are attempts at the best known k, with one core each
      method: head
      first_seed: 3
      seeds: 6
      variants: {head: {}}
      instances:
        DSJC500.5: {k: 47, depth: 8000, max_iterations: 2_500_000_000}
        DSJC1000.5: {k: 82, depth: 60_000, max_iterations: 1_500_000_000}
        DSJC1000.9: {k: 222, depth: 50_000, max_iterations: 1_200_000_000}
        flat1000_76_0: {k: 81, depth: 60_000, max_iterations: 1_500_000_000}
    frontier-auto:
      method: auto
      seeds: 4
      max_iterations: 250_000_000
      variants: {auto: {}}
      instances:
        latin_square_10: {k: 98, max_iterations: 700_000_000}
        GEOM110a: {k: 69, problem: bcp}
        GEOM110b: {k: 77, problem: bcp}
        GEOM120b: {k: 83, problem: bcp}
    # Two more seeds of the default method, where seed 0 proved nothing. These need an idle machine.
    again-gcp: &records_again
      method: auto
      time_limit: 60
      workers: 2
      first_seed: 1
      seeds: 2
      variants: {auto: {}}
      instances: [
        1-Insertions_5, 1-Insertions_6, 2-Insertions_4, 2-Insertions_5, 3-Insertions_4, 3-Insertions_5,
        4-Insertions_4, DSJC1000.1, DSJC1000.5, DSJC1000.9, DSJC125.5, DSJC250.1, DSJC250.5, DSJC250.9, DSJC500.1,
        DSJC500.5, DSJC500.9, latin_square_10, le450_25c, le450_25d, wap03a, wap04a, wap07a, wap08a, flat300_20_0,
        flat300_26_0, flat300_28_0, flat1000_50_0, flat1000_60_0, flat1000_76_0, r1000.1c]
    again-bcp:
      <<: *records_again
      problem: bcp
      instances: [
        GEOM90a, GEOM90b, GEOM100a, GEOM100b, GEOM110a, GEOM110b, GEOM120a, GEOM120b]
    again-bmcp:
      <<: *records_again
      problem: bmcp
      instances: [
        GEOM20, GEOM30, GEOM30a, GEOM50, GEOM50a, GEOM50b, GEOM60, GEOM60a, GEOM60b, GEOM70, GEOM70a, GEOM70b, GEOM80,
        GEOM80a, GEOM80b, GEOM90, GEOM90a, GEOM90b, GEOM100, GEOM100a, GEOM100b, GEOM110, GEOM110a, GEOM110b, GEOM120,
        GEOM120a, GEOM120b]
