"""Runs that are stopped at a point that does not depend on the machine's speed."""

import math

import pytest

from gametree.solving.options import Options
from gametree.solving.ranking import Ranking
from gametree.solving.run import Run
from gametree.solving.sitting import Sitting
from gametree.store import proof_pieces
from gametree.watching import LimitReached


def run_for(work, kind, problem, cache):
    """A run that is stopped after so much counted work, and the work that it did."""
    done = []

    def watch(sitting):
        if sitting.engine.core and sitting.engine.core.spent > work:
            raise LimitReached("time limit")

    class Stopped(kind):
        def checkpoint(self):
            done.append(self.engine.core.spent)
            super().checkpoint()

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Sitting, "watch", watch)
        run = Stopped(problem, Options(cache=cache, threads=1), *[3] * (kind is Ranking))
        run.go()
    return run, done[-1]


def writing(problem, file="proof.cert", proofs=math.inf, threads=1, cache=True):
    """A run that is stopped once it has added to its proof so often, and how often it did."""
    add, added = proof_pieces.ProofPieces.add, []

    def add_or_stop(pieces, data):
        add(pieces, data)
        added.append(data)
        if len(added) == proofs:
            raise LimitReached("time limit")

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(proof_pieces.ProofPieces, "add", add_or_stop)
        options = Options(certificate=True, certificate_file=file, threads=threads, cache=cache)
        run = Run(problem, options)
        run.go()
    run.deliver_certificate()
    return run, len(added)
