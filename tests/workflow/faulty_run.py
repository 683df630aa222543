"""Run examgen, and make a real fault strike at the nth file that it writes in a folder.

Usage: faulty_run.py FAULT N FOLDER ARGUMENTS...
"""

import os
import resource
import signal
import sys

from examgen.cli import main

fault, nth, folder = sys.argv[1], int(sys.argv[2]), sys.argv[3]
writes = 0


def strike(event, arguments):
    global writes
    # A kill strikes when a file is all but in place, and a full disk as it is begun.
    wanted = "open" if fault == "full_disk" else "os.rename"
    if event != wanted or not str(arguments[0]).startswith(folder):
        return
    if event == "open" and "x" not in (arguments[1] or ""):
        return
    writes += 1
    if writes == nth and fault == "full_disk":
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))
    elif writes == nth:
        os.kill(os.getpid(), getattr(signal, fault))


signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(strike)
del sys.argv[1:4]
main()
