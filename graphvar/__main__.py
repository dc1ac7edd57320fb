"""`python -m graphvar` does what the `graphvar` command does."""

import sys

from graphvar.cli import main

if __name__ == "__main__":
    sys.exit(main())
