"""`python -m arena` is the `arena` command."""

import sys
from pathlib import Path

if sys.path[0] == str(Path.cwd()):
    del sys.path[0]  # A file such as statistics.py there would replace the standard library's.

from arena.cli.main import main

main()
