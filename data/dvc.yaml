# The benchmark graphs are other people's files, so git never holds them. 'dvc repro data/dvc.yaml' fetches
# them all. No other stage depends on this one: a run fetches what it misses.
stages:
  instances:
    cmd: python -m gcp instances --download instances
    deps:
      - ../gcp/instances/catalog.csv
    outs:
      - instances:
          persist: true
