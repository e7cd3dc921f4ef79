"""What a solve needs of its machine: threads, the clock and Ctrl-C, the cache, and safe writes."""
