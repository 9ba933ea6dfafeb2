"""The sections as they were read, as one picture."""

from pathlib import Path

from matplotlib.figure import Figure

from slopecheck.model.project import Project


def plot_sections(project: Project, path: Path) -> None:
    """PNG, SVG or PDF, by the suffix."""
    figure = Figure()
    for section in project.sections:
        figure.gca().plot(*zip(*section.ground, strict=True))
    figure.savefig(path)
