"""`onehop serve`, forked from a process that has done the imports, which take most of a start."""

import multiprocessing
import os
import sys

from onehop.cli.main import main
from tests.support.servers import ServerProcess

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(["onehop.cli.serve", "onehop.storage.postgresql", __name__])


def _run(arguments, environment, log):
    os.environ.clear()
    os.environ.update(environment)
    with log.open("ab") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    sys.argv = arguments
    main()


class _Process(_CONTEXT.Process):
    """With the two methods of `subprocess.Popen` that it lacks."""

    def poll(self):
        return self.exitcode

    def wait(self):
        self.join()
        return self.exitcode


class ForkedServer(ServerProcess):
    def start(self):
        self._log.touch()
        arguments = self._command[self._command.index("onehop") :]
        self.process = _Process(target=_run, args=(arguments, self._environment, self._log))
        self.process.start()
