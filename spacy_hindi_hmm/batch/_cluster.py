"""Connects to a Dask cluster, or starts one on this machine, and waits for its tasks."""

import asyncio
import logging
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from typing import Any

from tqdm import tqdm

from .._errors import ConfigError, HindiHmmError
from ._parallel import children_ignore_interrupts

_LOOPBACK = "127.0.0.1"
_CONNECT_SECONDS = 5
# A local cluster always has HTTP servers. With no routes they serve nothing.
_LOCAL_SETTINGS: dict[str, Any] = {
    "distributed.scheduler.http.routes": [],
    "distributed.worker.http.routes": [],
    "distributed.worker.profile.enabled": False,
}


def import_distributed() -> Any:
    try:
        import distributed
    except ImportError:
        raise ConfigError("Shards need Dask: pip install 'dask[distributed]'.") from None
    return distributed


@contextmanager
def open_client(scheduler: str | None, workers: int | None, n_tasks: int) -> Iterator[Any]:
    """A client of `scheduler`, or else of a local cluster that ends with the block."""
    distributed = import_distributed()
    with ExitStack() as stack:
        stack.enter_context(_quiet_dask())
        if scheduler is None:
            cluster = stack.enter_context(_local_cluster(workers, n_tasks))
            client = stack.enter_context(distributed.Client(cluster, set_as_default=False))
        else:
            client = stack.enter_context(_connect(scheduler))
            if not client.nthreads():
                warnings.warn(f"{scheduler} has no workers yet. Waiting for one.", stacklevel=1)
        try:
            yield client
        except (CancelledError, distributed.comm.CommClosedError):
            raise HindiHmmError(
                "the scheduler went away or cancelled the work. Run the command again."
            ) from None


@contextmanager
def _quiet_dask() -> Iterator[None]:
    """Dask logs a traceback for each failure that the command reports in one line."""
    with warnings.catch_warnings(), ExitStack() as stack:
        warnings.filterwarnings("ignore", "Sending large graph")
        stack.callback(logging.disable, logging.root.manager.disable)
        logging.disable()
        yield


@contextmanager
def _local_cluster(workers: int | None, n_tasks: int) -> Iterator[Any]:
    import dask.config
    from dask.system import CPU_COUNT

    with dask.config.set(_LOCAL_SETTINGS), ExitStack() as stack:
        with children_ignore_interrupts():
            cluster = import_distributed().LocalCluster(
                n_workers=min(workers or CPU_COUNT, n_tasks),
                # Reading and writing hold the GIL.
                threads_per_worker=1,
                host=_LOOPBACK,
                dashboard_address=None,
                scheduler_kwargs={"dashboard_address": f"{_LOOPBACK}:0"},
                # An equal share each would stop the one worker that holds the sum of the counts.
                memory_limit=0,
                silence_logs=logging.CRITICAL,
            )
            stack.enter_context(cluster)
        yield cluster


def _connect(address: str) -> Any:
    try:
        # `Client` itself would wait for ever on a server that accepts and then says nothing.
        kind = asyncio.run(asyncio.wait_for(_identify(address), _CONNECT_SECONDS))
        if kind == "Scheduler":
            return import_distributed().Client(address, set_as_default=False)
        reason = f"this is a {kind}"
    except (OSError, asyncio.TimeoutError):
        reason = "none answers there"
    except Exception as error:  # a bad address or another kind of server fails in many ways
        reason = str(error).rstrip(".") or type(error).__name__
    raise ConfigError(
        f"{address}: cannot reach a Dask scheduler: {reason}. "
        "Give the address that `dask scheduler` prints, as tcp://HOST:PORT."
    )


async def _identify(address: str) -> str:
    distributed = import_distributed()
    security = distributed.Security().get_connection_args("client")
    async with distributed.rpc(address, connection_args=security) as server:
        return (await server.identity())["type"]


def wait_for(client: Any, futures: Sequence[Any], description: str) -> None:
    """Return when every task has ended, well or not; show a bar meanwhile."""
    ended = import_distributed().as_completed(futures, loop=client.loop)
    for _ in tqdm(
        ended, description, len(futures), leave=False, unit="shard", delay=1, disable=None
    ):
        pass


def result_of(future: Any, what: object) -> Any:
    """The result of a task that works on `what`; however it failed, the error is one of ours."""
    distributed = import_distributed()
    try:
        return future.result()
    except (CancelledError, distributed.comm.CommClosedError):
        raise
    except distributed.KilledWorker:
        raise HindiHmmError(
            f"{what}: each worker that took it died, perhaps for lack of memory."
        ) from None
    except Exception as error:
        raise HindiHmmError(
            f"{what}: the cluster failed with {type(error).__name__}: {error}. Check that its "
            "scheduler and workers have the same versions of Python, Dask and spacy-hindi-hmm."
        ) from None
