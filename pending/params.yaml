# Studies whose runs are still being made; see README.md here. The keys are those of ../params.yaml.

standard:
  root: .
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
