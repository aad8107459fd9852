"""How a route or a page calls a use case."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Concatenate, ParamSpec

from onehop.campaigns.service import Context
from onehop.http.threads import Result, Threads

Arguments = ParamSpec("Arguments")


@dataclass(frozen=True)
class Runner:
    """Runs a use case for the caller, on a worker thread."""

    context: Context
    threads: Threads
    lane: str

    async def __call__(
        self,
        use_case: Callable[Concatenate[Context, Arguments], Result],
        /,
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Result:
        return await self.threads.run(self.lane, partial(use_case, self.context, *args, **kwargs))
