# Every study's runs, by profile. An experiment runs each of its variants on each of its instances, for
# `seeds` seeds from `first_seed` (0). Any other key is an argument of gcp.solve. An instance's keys override
# the experiment's, and a variant's override both. A profile writes under its `root`.

standard:
  root: .
  plscol:
    tuning: &plscol_tuning  # chooses each graph's beta, on seeds that no table uses
      method: plscol
      first_seed: 1000
      seeds: 2
      max_iterations: 30_000_000
      variants: {"0.1": {beta: 0.1}, "0.25": {beta: 0.25}, "0.4": {beta: 0.4}}
      instances:  # every k in this study is the paper's result for PLSCOL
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
    easy: &plscol_easy  # Table 5
      seeds: 10
      max_iterations: 100_000_000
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
      seeds: 5
      max_iterations: 20_000_000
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
    readings: &plscol_readings  # of what the paper leaves open
      method: plscol
      first_seed: 2000
      seeds: 5
      max_iterations: 20_000_000
      variants:
        last best: {}
        first best: {keep: first}
        final: {keep: final}
        last best, run's record: {record: run}
        final, run's record: {keep: final, record: run}
      instances: {DSJC250.5: {k: 28}, DSJC500.1: {k: 12}, DSJC500.9: {k: 126}, flat300_28_0: {k: 30}}
