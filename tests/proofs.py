"""Certificates taken apart by the manual's description, and a brute force to judge them by."""

import itertools
import math
from dataclasses import dataclass, field, replace
from functools import cache

from gametree import InputError, solve
from gametree.proof.encoding import Reader, encoded
from gametree.proof.spool import Spool
from gametree.proof.verify import check_certificate


@dataclass
class Reply:
    question: int
    answer: int
    bound: int
    link: int
    relabeling: list


@dataclass
class Subset:
    link: int
    relabeling: list = field(default_factory=list)
    secrets: list = field(default_factory=list)
    hints: list = field(default_factory=list)
    """In hard mode: [0], or marks and a question."""


@dataclass
class Proof:
    claim: int
    symmetries: list
    merges: list
    replies: list
    subsets: list = field(default_factory=list)


def certified(game, strategy="any", **more):
    return solve(game, strategy, certificate=True, cache=False, threads=1, **more).certificate


def numbers_of(certificate):
    reader, numbers = Reader(certificate._proofs.chunks()), []
    while reader.place < len(certificate._proofs):
        numbers.append(reader.number(0, math.inf, ""))
    return numbers


def proofs_of(certificate):
    game, numbers, proofs = certificate.game, iter(numbers_of(certificate)), []
    palettes = game.p if game.rules.own_palettes else 1
    length = math.ceil((game.p - 1) / 7) + palettes * math.ceil(
        (game.c + game.rules.blanks - 1) / 7
    )

    def take(count):
        return list(itertools.islice(numbers, count))

    def relabeling_after(link):
        return take(length) if link and link % 2 == 0 else []

    def subset():
        if link := next(numbers):
            return Subset(link, relabeling_after(link))
        skipped = take(next(numbers))
        secrets = [total + place for place, total in enumerate(itertools.accumulate(skipped))]
        marks = take(certificate.hard)
        return Subset(0, [], secrets, marks + take(any(marks)))

    for claim in numbers:
        symmetries = [take(length) for _ in range(next(numbers))]
        proof = Proof(claim, symmetries, [take(2) for _ in range(next(numbers))], [])
        proof.subsets = [subset() for _ in range(next(numbers))]
        question = 0
        for _ in range(next(numbers)):
            step, answer, bound, link = take(4)
            question += step
            proof.replies.append(Reply(question, answer, bound, link, relabeling_after(link)))
        proofs.append(proof)
    return proofs


def with_numbers(certificate, numbers):
    return replace(certificate, _proofs=Spool(encoded(numbers)))


def with_proofs(certificate, proofs):
    numbers = []
    for proof in proofs:
        numbers += [proof.claim, len(proof.symmetries), *itertools.chain(*proof.symmetries)]
        numbers += [len(proof.merges), *itertools.chain(*proof.merges), len(proof.subsets)]
        for subset in proof.subsets:
            numbers += [subset.link, *subset.relabeling]
            if subset.link == 0:
                skipped = [b - a - 1 for a, b in itertools.pairwise([-1, *subset.secrets])]
                numbers += [len(skipped), *skipped, *subset.hints]
        numbers.append(len(proof.replies))
        last = 0
        for reply in sorted(proof.replies, key=lambda reply: reply.question):
            numbers += [reply.question - last, reply.answer, reply.bound, reply.link]
            numbers += reply.relabeling
            last = reply.question
    return with_numbers(certificate, numbers)


def refusals(certificate):
    """Why the compiled checker and the definition refuse it, or None. They must agree."""
    reasons = []
    for engine in ("native", "python"):
        try:
            reasons.append(check_certificate(certificate, threads=1, engine=engine).reason)
        except InputError as error:
            reasons.append(str(error))
    assert (reasons[0] is None) == (reasons[1] is None), reasons
    return reasons[0] and reasons


def true_value(certificate):
    """Of what it states, with no pruning. It is infinite if no strategy keeps to the limit."""
    game, rows, score = certificate.game, certificate.after, cache(certificate.game.score)
    codes = game.codes

    def mass(left):
        return game.mass([codes.number(secret) for secret in left])

    def keeps(question, asked, marks):
        marked = [color for color, mark in zip(asked, marks, strict=True) if mark != "B"]
        greens = all(a == b for a, b, m in zip(asked, question, marks, strict=True) if m == "G")
        return greens and all(question.count(color) >= marked.count(color) for color in marked)

    @cache
    def narrowed(allowed, row):
        return tuple(q for q in allowed if keeps(q, *row)) if certificate.hard else allowed

    def cost(left, allowed, limit, question):
        parts = {}
        for secret in left - {question}:
            parts.setdefault(score(question, secret), set()).add(secret)
        values = [
            value(frozenset(part), narrowed(allowed, (question, answer)), limit - 1)
            for answer, part in parts.items()
        ]
        worst = certificate.objective == "worst"
        return 1 + max(values, default=0) if worst else mass(left) + sum(values)

    @cache
    def value(left, allowed, limit):
        if limit < 1 or len(left) == 1:
            return math.inf if limit < 1 else 1 if certificate.objective == "worst" else mass(left)
        questions = left if certificate.consistent else allowed
        telling = (q for q in questions if len({score(q, secret) for secret in left}) > 1)
        return min(cost(left, allowed, limit, question) for question in telling)

    left = frozenset(s for s in codes.each_secret() if all(score(q, s) == a for q, a in rows))
    allowed, limit = tuple(codes.pegs), certificate.max_questions or math.inf
    for row in rows:
        allowed = narrowed(allowed, row)
    if certificate.first is None:
        return value(left, allowed, limit)
    return cost(left, allowed, limit, certificate.first)
