"""One job: `python -m slopecheck.workflow OUTPUT`."""

import signal
import sys

if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it in silence, even among its imports

    from slopecheck.workflow.work import main

    sys.exit(main(sys.argv[1]))
