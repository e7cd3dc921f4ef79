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
    difficult: &plscol_difficult  # Tables 2, 3, 4, 6 and 7
      method: plscol
      stepwise: true
      seeds: 5
      max_iterations: 100_000_000
      variants:
        PLSCOL: {}
        RLS: {method: rls, max_iterations: 5_000_000}
        PLSCOL0: {learning: false, max_iterations: 30_000_000}
        PLSCOL1: {matching: false, max_iterations: 30_000_000}
      instances:
        DSJC250.5: {k: 28, beta: 0.4}
        DSJC500.1: {k: 12, beta: 0.4}
        DSJC500.5: {k: 48, beta: 0.25}
        DSJC500.9: {k: 126, beta: 0.25}
        DSJC1000.1: {k: 20, beta: 0.4}
        DSJC1000.5: {k: 87, beta: 0.25}
        DSJC1000.9: {k: 223, beta: 0.1}
        DSJR500.1c: {k: 85, beta: 0.4}
        DSJR500.5: {k: 126, beta: 0.1}
        le450_15c: {k: 15, beta: 0.4}
        le450_15d: {k: 15, beta: 0.25}
        le450_25c: {k: 25, beta: 0.4, max_iterations: 300_000_000}
        le450_25d: {k: 25, beta: 0.1, max_iterations: 300_000_000}
        flat300_26_0: {k: 26, beta: 0.1}
        flat300_28_0: {k: 30, beta: 0.4}
        flat1000_76_0: {k: 86, beta: 0.25}
        r250.5: {k: 66, beta: 0.1}
        r1000.1c: {k: 98, beta: 0.4}
        r1000.5: {k: 254, beta: 0.1}
        latin_square_10: {k: 99, beta: 0.4}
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
  mmgc:  # Table I's own iterations, ants and trials
    mmgc: &mmgc_mmgc
      method: mmgc
      seeds: 5
      variants:
        MMGC: {}
        random first vertex: {first: random}
        no sum of squares: {squares: false}
        no Kempe search: {kempe: false}
        ant system update: {limits: false, deposit: all, rho: 0.5}
        no trail limits: {limits: false}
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
      seeds: 5
      variants:  # the first is ANTCOL proper
        "(3) random": {}
        "(3) max-degree": {first: max-degree}
        "(4) random": {heuristic: uncolored}
        "(4) max-degree": {heuristic: uncolored, first: max-degree}
        "(5) random": {heuristic: free}
        "(5) max-degree": {heuristic: free, first: max-degree}
        ANTDSATUR: {construction: dsatur, seeds: 3}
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
      seeds: 5
      history: true
      instances: [DSJC250.5]
      variants:
        MMGC: {method: mmgc, max_iterations: 300}
        ANTCOL: {method: antcol, max_iterations: 50}
  lavca:  # the paper gives no iteration counts; these take a few seconds a run
    tables: &lavca_tables
      method: lavca
      seeds: 5
      variants:
        as printed: {}
        learning off: {a: 0}
        DSATUR: {method: dsatur, seeds: 1}
      instances:
        DSJC125.1: {max_iterations: 100_000}
        DSJC125.5: {max_iterations: 100_000}
        DSJC125.9: {max_iterations: 100_000}
        DSJC250.1: {max_iterations: 30_000}
        DSJC250.5: {max_iterations: 30_000}
        DSJC250.9: {max_iterations: 30_000}
        DSJC500.1: {max_iterations: 10_000}
        DSJC500.5: {max_iterations: 10_000}
        DSJC500.9: {max_iterations: 10_000}
        DSJC1000.1: {max_iterations: 3_000}
        DSJC1000.5: {max_iterations: 3_000}
        DSJC1000.9: {max_iterations: 3_000}
        le450_15a: {max_iterations: 10_000}
        le450_15b: {max_iterations: 10_000}
        le450_15c: {max_iterations: 10_000}
        le450_15d: {max_iterations: 10_000}
        le450_25c: {max_iterations: 10_000}
        le450_25d: {max_iterations: 10_000}
        wap01a: {max_iterations: 300}
        wap02a: {max_iterations: 300}
        wap03a: {max_iterations: 100}
        wap04a: {max_iterations: 100}
        wap06a: {max_iterations: 2_000}
        wap07a: {max_iterations: 500}
        wap08a: {max_iterations: 500}
    sweep: &lavca_sweep
      method: lavca
      seeds: 5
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
      seeds: 10
      instances: *lavca_few
      variants:
        learning off: {a: 0}
        as printed: {}
        no reward for a tie: {reward_ties: false}
        update every action: {update: all}
        stop on unscaled p: {stop_on: unscaled}
        reward-epsilon-penalty: {scheme: reward-epsilon-penalty}
        reward-inaction: {scheme: reward-inaction}
    long: &lavca_long
      method: lavca
      seeds: 5
      max_iterations: 1_000_000
      instances: [DSJC125.5]
      variants: {as printed: {}, learning off: {a: 0}, reward-inaction: {scheme: reward-inaction}}

# Minutes, on built-in graphs, with no network: shows that the pipeline works.
quick:
  root: quick
  plscol:
    tuning: {<<: *plscol_tuning, max_iterations: 200_000, instances: &quick_graphs {gnp-125-0.5-1: {k: 18}, queen8_8: {k: 9}}}
    difficult:
      <<: *plscol_difficult
      seeds: 3
      max_iterations: 200_000
      instances: *quick_graphs
      variants: &plscol_variants
        PLSCOL: {}
        RLS: {method: rls}
        PLSCOL0: {learning: false}
        PLSCOL1: {matching: false}
    easy: {<<: *plscol_easy, seeds: 3, instances: {myciel5: {k: 6}, queen6_6: {k: 7}}}
    beta: {<<: *plscol_beta, seeds: 3, max_iterations: 200_000, instances: *quick_graphs}
    readings: {<<: *plscol_readings, seeds: 2, max_iterations: 200_000, instances: *quick_graphs}
  mmgc:
    mmgc: {<<: *mmgc_mmgc, seeds: 2, max_iterations: 30, instances: &quick_pair [gnp-80-0.5-1, queen8_8]}
    antcol: {<<: *mmgc_antcol, seeds: 2, max_iterations: 5, instances: *quick_pair}
    behaviour: {<<: *mmgc_behaviour, seeds: 2, instances: [gnp-80-0.5-1]}
  lavca:
    tables: {<<: *lavca_tables, seeds: 2, max_iterations: 1000, instances: *quick_pair}
    sweep: {<<: *lavca_sweep, seeds: 2, max_iterations: 1000, instances: *quick_pair}
    readings: {<<: *lavca_readings, seeds: 2, max_iterations: 1000, instances: *quick_pair}
    long: {<<: *lavca_long, seeds: 2, max_iterations: 5000, instances: [gnp-80-0.5-1]}

# The published protocols in full, for a cluster.
paper:
  root: paper
  plscol:  # 5 hours of the authors' code made at most about 3e9 moves
    tuning: *plscol_tuning
    difficult: {<<: *plscol_difficult, seeds: 10, max_iterations: 3_000_000_000, variants: *plscol_variants}
    easy: {<<: *plscol_easy, max_iterations: 3_000_000_000}
    beta: {<<: *plscol_beta, seeds: 10, max_iterations: 1_000_000_000}
    readings: {<<: *plscol_readings, seeds: 10, max_iterations: 300_000_000}
  mmgc: {mmgc: *mmgc_mmgc, antcol: *mmgc_antcol, behaviour: *mmgc_behaviour}
  lavca:
    tables:
      <<: *lavca_tables
      seeds: 10
      variants:
        as printed: {max_iterations: 100_000}
        learning off: {a: 0, max_iterations: 100_000}
        DSATUR: {method: dsatur, seeds: 1}
    sweep: {<<: *lavca_sweep, seeds: 30}
    readings: {<<: *lavca_readings, seeds: 30}
    long: {<<: *lavca_long, seeds: 10, max_iterations: 100_000_000}
