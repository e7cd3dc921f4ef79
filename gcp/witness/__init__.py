"""Why fewer colours cannot do. `naming` words a proof, `stored` keeps it in a file, and `check` tests it again."""
