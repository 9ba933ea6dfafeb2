"""What is known of each check, and which steps are still to be taken, the most wanted first."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from slopecheck.model.checks import Check, checks_of
from slopecheck.model.project import Project
from slopecheck.preview.check_steps import Answer, find_factor, find_verdict
from slopecheck.seepage.make_field import FieldInput, field_input, make_field

REMEMBERED = 100  # checks that the workbook no longer has, so that an edit which is undone costs nothing


@dataclass(eq=False)
class Step:
    """One call for a worker to make. It depends on its arguments alone, so its outcome never goes out of date."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    outcome: Any = None
    trouble: str = ""  # why it has no outcome

    @property
    def is_over(self) -> bool:
        return self.outcome is not None or bool(self.trouble)

    @property
    def is_urgent(self) -> bool:
        """Whether a factor waits for it."""
        return self.function is not find_verdict


@dataclass(eq=False)
class Followed:
    """A check, with the steps that have been laid down for it."""

    check: Check
    fields: dict[str, Step]
    steps: list[Step] = field(default_factory=list)  # the factor and the verdict, once the fields are made
    since: int = 0  # the number of the save in which it last changed
    was: float | None = None  # the factor before that change

    @property
    def answer(self) -> Answer | None:
        return next((step.outcome for step in reversed(self.steps) if step.outcome), None)

    @property
    def trouble(self) -> str:
        return next((step.trouble for step in (*self.fields.values(), *self.steps) if step.trouble), "")

    def next_steps(self) -> list[Step]:
        if self.trouble:
            return []
        if unmade := [step for step in self.fields.values() if not step.is_over]:
            return unmade
        if not self.steps:
            arguments = self.check, {name: step.outcome for name, step in self.fields.items()}
            self.steps = [Step(find_factor, arguments), Step(find_verdict, arguments)]
        return [step for step in self.steps if not step.is_over][:1]


class Agenda:
    """The checks of the latest save. A check holds all that its analysis needs, so equal checks share their steps."""

    def __init__(self) -> None:
        self.checks: list[Followed] = []
        self._known: dict[Check, Followed] = {}  # the least recently used first
        self._fields: dict[FieldInput, Step] = {}
        self._last_sound: list[Followed] = []
        self._saves = 0

    def follow(self, project: Project | None) -> None:
        """Takes up a new save. One that a run would refuse has no checks."""
        self.checks = []
        if project is None:
            return
        self._saves += 1
        self._known = {check: each for check, each in self._known.items() if not each.trouble}  # to be tried again
        self._fields = {given: step for given, step in self._fields.items() if not step.trouble}
        before = {subject_of(each.check): each for each in self._last_sound}
        for check in checks_of(project):
            each = self._known.pop(check, None) or Followed(check, dict(self._field_steps(check)))
            self._known[check] = each
            if (old := before.get(subject_of(check))) is not each:
                each.since = self._saves
                each.was = None if old is None else old.answer.factor if old.answer else old.was
            self.checks.append(each)
        self._last_sound = self.checks
        self._known = dict(list(self._known.items())[-len(self.checks) - REMEMBERED :])
        used = {step for each in self._known.values() for step in each.fields.values()}
        self._fields = {given: step for given, step in self._fields.items() if step in used}

    def wanted(self) -> list[Step]:
        """The steps that can be taken now. The latest changes come first, and their factors before their verdicts."""
        steps = [(each.since, step) for each in self.checks for step in each.next_steps()]
        return list(dict.fromkeys(step for _, step in sorted(steps, key=lambda its: (-its[0], not its[1].is_urgent))))

    def _field_steps(self, check: Check) -> Iterator[tuple[str, Step]]:
        for water in check.fields:
            given = field_input(check, water)
            yield water.name, self._fields.setdefault(given, Step(make_field, (given,)))


def subject_of(check: Check) -> tuple[str, str, str]:
    return check.section.name, check.case.name, check.face
