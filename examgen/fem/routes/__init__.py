"""Students' other routes: the sound ways to a value besides the one that an element takes.

An element's file holds the textbook's way. Its other routes go in a file of the same name here,
which is found by itself:

    @route(ShaftElement, "tau{n}")
    def _from_the_twist(shaft, n, work):
        u = work.moves(n)
        return [shaft.G * shaft.radius(work) * abs(u[1] - u[0]) / shaft.length]

Follow-through accepts every route, and a draw is fair only if rounded work passes by every one.
"""

import importlib
import pkgutil

from examgen.fem.routes.comparing import Comparing

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")

__all__ = ["Comparing"]
