"""The workbook's doubts and the engineer's responses, carried to the checks that they bear on.

They join a check's result after the analysis. Were they part of the check, moving a row or rewording an answer would
run the analysis again.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from slopecheck.model.commentary import Response
from slopecheck.model.problems import Problem
from slopecheck.model.project import Project
from slopecheck.model.results import CheckResult, Finding, in_order, verdict_of


@dataclass(frozen=True)
class Review:
    """What the workbook adds to the checks of one case on one section."""

    doubts: tuple[Finding, ...] = ()
    responses: tuple[tuple[str, str], ...] = ()  # a code, and the answer to it


def finding_of(problem: Problem) -> Finding:
    return Finding(problem.code, str(problem), problem.review)


def review_of(project: Project, section: str, case: str) -> Review:
    return Review(
        tuple(finding_of(problem) for problem in project.warnings if problem.bears_on(section, case)),
        tuple((each.code, each.text) for each in project.responses if each.is_for(section, case)),
    )


def with_review(result: CheckResult, review: Review) -> CheckResult:
    """The result with the doubts added, and the responses beside those that they answer. A FAIL stays a FAIL."""
    warnings = [_answered(finding, review) for finding in (*review.doubts, *result.warnings)]
    verdict = verdict_of(result.factor, result.required, warnings)
    return replace(result, warnings=in_order(warnings, verdict), verdict=verdict)


def reviewed(result: CheckResult, project: Project) -> CheckResult:
    return with_review(result, review_of(project, result.section, result.case))


def rests_on_a_response(result: CheckResult) -> bool:
    return result.verdict == "PASS" and any(warning.response for warning in result.warnings)


def unused_responses(responses: Iterable[Response], results: Sequence[CheckResult]) -> Iterator[Finding]:
    """A warning for each response that answers nothing. It may have been mistyped, or have outlived its doubt."""
    for response in responses:
        own = [result for result in results if response.is_for(result.section, result.case)]
        raised = [finding for result in own for finding in result.warnings if finding.review]
        if not any(finding.code == response.code and finding.response for finding in raised):
            if any(finding.code == response.code for finding in raised):
                why = "A response cannot settle a failed audit or a missing factor."
            elif codes := sorted({finding.code for finding in raised if finding.is_open and finding.is_answerable}):
                why = (
                    f"Its case has no doubt with the code {response.code}. "
                    f"The doubts that still need a response are: {', '.join(codes)}."
                )
            else:
                why = "Its case has no doubt to answer, so delete the row."
            fails = " A response cannot change a FAIL." * any(result.verdict == "FAIL" for result in own)
            message = f"This response is not used. {why}{fails}"
            problem = Problem(response.sheet, response.cell, message, "unused-response")
            yield finding_of(problem)


def _answered(finding: Finding, review: Review) -> Finding:
    answers = [text for code, text in review.responses if code == finding.code and finding.is_answerable]
    return replace(finding, response="\n".join(dict.fromkeys(answers)) or None)


def undesigned_sections(results: Sequence[CheckResult]) -> list[str]:
    """The sections that do not pass and have no design case, in a project whose other sections make a verdict."""
    designed = {result.section for result in results if result.role == "design"}
    short = (result.section for result in results if result.verdict != "PASS" and result.section not in designed)
    return list(dict.fromkeys(short)) if designed else []
