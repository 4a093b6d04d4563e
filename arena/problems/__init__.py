"""One folder for each problem. `base` has what they share, and `registry` lists them."""
