# Studies whose runs are still being made; see README.md here. The keys are those of ../params.yaml.

standard:
  root: .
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
        wap02a: {max_iterations: 4_100}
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
