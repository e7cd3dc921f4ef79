# Studies whose runs are still being made; see README.md here. The keys are those of ../params.yaml.

standard:
  root: .
  plscol:  # the first stage: each method's beta for each graph, at the paper's k for that method
    tuning: &plscol_tuning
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
