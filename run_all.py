"""Regenerate every figure and table: the same as `corrected-pade run`."""

import sys

try:
    from corrected_pade.cli.main import main
except ModuleNotFoundError:
    sys.exit("corrected-pade is not installed: run 'make', or 'pip install .' first")

if __name__ == "__main__":
    sys.exit(main(["run", *sys.argv[1:]]))
