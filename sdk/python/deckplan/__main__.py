"""The deckplan command, which the package carries."""

import os
import signal
import subprocess
import sys

from ._abi import own_file


def main() -> int:
    on_windows = os.name == "nt"
    command = own_file("bin/deckplan.exe" if on_windows else "bin/deckplan")
    if command is None:
        sys.exit("the deckplan command is not part of this package; build it with ./dev demo")
    if on_windows:
        signal.signal(signal.SIGINT, lambda *_: None)  # the command gets Ctrl-C too, and needs time to save
        return subprocess.call([command, *sys.argv[1:]])
    os.execv(command, ["deckplan", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
