"""Making runs on the workers of a Dask scheduler. Only this process writes, so they need no shared disk."""

import concurrent.futures
import sys
from collections.abc import Sequence

from gcp import methods
from gcp.errors import InputError
from gcp.formats import read
from gcp.graph import Graph
from gcp.solve import Result
from gcp.study.fingerprint import own_files
from gcp.study.local import Finished
from gcp.study.plan import Job
from gcp.study.records import Record, code_version, perform

_CONNECT_SECONDS = 10


def perform_on_cluster(jobs: Sequence[Job], address: str) -> Finished:
    """The scheduler hands the run of a worker that dies to another."""
    from distributed import Client, KilledWorker, as_completed
    from distributed.comm import get_address_host_port

    try:
        get_address_host_port(address)  # a client that fails on a bad address hangs the exit
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        if not client.nthreads():
            print(f"{address} has no workers yet; waiting", file=sys.stderr)
        if (width := max(job.workers for job in jobs)) > 1 or max(client.nthreads().values(), default=1) > 1:
            print(f"for true times, give each worker one thread and {width} core(s) of its own", file=sys.stderr)
        for method in {job.method for job in jobs if not job.is_ours} - methods.defined.keys():
            for file in [] if method.startswith(methods.COMMAND) else own_files(method):
                client.upload_file(str(file), load=False)
        graphs: dict = {file: client.scatter(read(file)) for file in {job.file for job in jobs} if file}
        waiting = {  # a result is freed once it has left this dict
            client.submit(_perform, job, code_version(job.method), graphs.get(job.file), methods.defined, pure=False): i
            for i, job in enumerate(jobs)
        }
        try:
            for future in as_completed(waiting, loop=client.loop):
                record, result = future.result()
                yield waiting.pop(future), record, result
        except KilledWorker:
            raise OSError("one run killed several workers, perhaps for lack of memory; run again to resume") from None
        except concurrent.futures.CancelledError:
            raise OSError(f"the scheduler at {address} has gone; run again to resume") from None


def _perform(job: Job, code: str, graph: Graph | None, defined: dict) -> tuple[Record, Result]:
    methods.defined |= defined
    if code_version(job.method) != code:
        raise InputError(f"a worker has other code for {job.method}; install this same gcp on every worker")
    return perform(job, graph=graph)
