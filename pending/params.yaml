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
