"""The probability of failure, by sampling the uncertain inputs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import NormalDist

import numpy as np

from slopecheck.design.studies.reliability import NO_SCATTER, at_the_means, lognormal_index, with_shares
from slopecheck.design.studies.rival_surfaces import rival_surfaces
from slopecheck.design.studies.sampling import drawn, factors_on, materials_at, normal_scores
from slopecheck.design.to_results import surface_record
from slopecheck.mechanics.water import Fields
from slopecheck.model.catalogue import LOWER
from slopecheck.model.checks import Check
from slopecheck.model.lines import Array
from slopecheck.model.results import Finding, Sampling, StudyResult, Trial, Variable
from slopecheck.model.scatter import Uncertain, uncertain_inputs
from slopecheck.model.studies import SAMPLES, Study

CONFIDENCE = 0.95
BINS = 30
HIGHEST = 100.0  # the factor of a sample in which nothing drives the mass
NOTABLE = 0.02  # of the samples


@np.errstate(all="ignore")
def monte_carlo(study: Study, checks: Sequence[Check], fields: Fields) -> StudyResult:
    result, checks = at_the_means(study, checks, fields)
    inputs = uncertain_inputs(checks[0])
    rivals = [rival_surfaces(check, fields, inputs) for check in checks]
    if result.factor is None or not all(cuts for _, cuts in rivals):
        return replace(result, reason="The governing method has no solution at the mean values.")

    z, steps = normal_scores(inputs, study.samples or SAMPLES), np.eye(len(inputs))
    samples = materials_at(checks[0], inputs, np.vstack([z, -steps, steps]))
    solved = [factors_on(slope, cuts, [*samples, slope.check.materials]) for slope, cuts in rivals]
    every = np.vstack([each.F for each in solved]).clip(max=HIGHEST)
    F, below, above, _ = np.split(every.min(axis=0), len(z) + len(inputs) * np.arange(3))
    if F.std() < 1e-6:
        return replace(result, reason=NO_SCATTER)

    lowest, cuts = every[:, : len(z)].argmin(axis=0), [cut for _, own in rivals for cut in own]
    shares = np.bincount(lowest, minlength=len(cuts)) / len(z)
    used = np.argsort(-shares, kind="stable")[: np.count_nonzero(shares)]
    surfaces = tuple(Trial(float(every[place, -1]), surface_record(cuts[place])) for place in used)
    failures, edges = int((F < 1).sum()), _edges(F)
    counts = tuple(np.histogram(F.clip(max=edges[-1]), edges)[0].tolist())
    interval = confidence_interval(failures, len(z))
    sampling = Sampling(
        len(z),
        failures,
        interval,
        float(F.mean()),
        tuple(edges.tolist()),
        counts,
        surfaces,
        tuple(shares[used].tolist()),
    )

    ends = zip(inputs, below.tolist(), above.tolist(), strict=True)
    variables = [Variable(x.parameter.label, x.parameter.unit, x.mean, x.sd, low, high, 0.0) for x, low, high in ends]
    changes = np.linalg.lstsq(z - z.mean(axis=0), F - F.mean())[0]
    rootless = float(np.vstack([each.is_rootless for each in solved])[lowest, np.arange(len(z))].mean())
    index = lognormal_index(sampling.mean_factor, float(F.std(ddof=1)))
    return replace(
        result,
        value=index,
        probability=failures / len(z) or interval[1],
        sd_factor=float(F.std(ddof=1)),
        variables=with_shares(variables, changes.tolist()),
        sampling=sampling,
        warnings=(*result.warnings, *_findings(checks[0], inputs, z, rootless), *_long_tail(index, sampling)),
    )


def confidence_interval(failures: int, count: int) -> tuple[float, float]:
    """Clopper and Pearson's. With no failures there is only an upper limit, which takes all the risk."""
    from scipy.stats import binomtest

    interval = binomtest(failures, count, alternative="two-sided" if failures else "less").proportion_ci(CONFIDENCE)
    return float(interval.low), float(interval.high)


def _edges(F: Array) -> Array:
    """Bins of one width, with an edge at 1. A long tail goes into the last."""
    low, high = F.min(), np.quantile(F, 0.999)
    width = float(f"{max(high - low, 1e-5) / BINS:.1g}")
    first = np.floor((low - 1) / width)
    return np.round(1 + width * np.arange(first, max(np.ceil((high - 1) / width), first + 1) + 1), 9)


def _long_tail(index: float, sampling: Sampling) -> Iterator[Finding]:
    if NormalDist().cdf(-index) < sampling.interval[0] / 2:
        counted = -NormalDist().inv_cdf(min(sampling.failures, sampling.samples - 0.5) / sampling.samples)
        message = "More samples fail than the index implies, since the factors are not lognormal."
        yield Finding("study-long-tail", f"{message} The number of failures corresponds to an index of {counted:.2f}.")


def _findings(check: Check, inputs: list[Uncertain], z: Array, rootless: float) -> Iterator[Finding]:
    for each, scores in zip(inputs, z.T, strict=True):
        values, (low, high) = drawn(each, scores), each.limits
        if (share := ((values < low) | (values > high)).mean()) > NOTABLE:
            message = f"{each.parameter.label} is cut off at a physical limit in {share:.0%} of the samples."
            yield Finding(
                "study-cut-off", message + " A lognormal Distribution may suit it better." * bool(values.min() < low)
            )
    if rootless > NOTABLE:
        message = (
            f"In {rootless:.0%} of the samples the governing method has no valid solution on the critical surface."
        )
        yield Finding(
            "study-stand-in", f"{message} These samples use 97% of Janbu's simplified factor, or Bishop's if lower."
        )
    if check.case.governing == LOWER:
        yield Finding("study-by-slices", "The samples are solved by Spencer's method, not by the lower bound.")
