"""One module per example of the paper. Each defines `CASE`; the runner finds it by itself."""
