"""The MkDocs hook that brings in what lies outside docs/: the README, and the files that the pages link to.

The pages' links are written for a git host. This turns them into links within the site, which MkDocs then checks.
"""

import posixpath
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

ROOT = Path(__file__).resolve().parents[1]
OVERVIEW = "overview.md"  # the README's name in the site. Under its own name, it would clash with index.md
LINK = re.compile(r"\[(?P<text>[^\[\]]*)\]\((?P<path>[^#:)\s]+)(?P<anchor>#[^)\s]*)?\)")


def in_site(path: str) -> str:
    """Where the site keeps a file of the repository."""
    if path == "README.md":
        return OVERVIEW
    return path.removeprefix("docs/") if path.startswith("docs/") else f"repository/{path}"


def target(link: re.Match[str], page: File) -> str:
    """The path in the repository that a link names."""
    folder = "" if page.src_uri == OVERVIEW else posixpath.dirname(f"docs/{page.src_uri}")
    return posixpath.normpath(posixpath.join(folder, link["path"]))


def on_files(files: Files, config: MkDocsConfig) -> Files:
    files.append(File.generated(config, OVERVIEW, abs_src_path=str(ROOT / "README.md")))
    linked = {target(link, page) for page in files.documentation_pages() for link in LINK.finditer(page.content_string)}
    for path in sorted(linked):
        if (
            in_site(path) not in files.src_uris
            and (ROOT / path).resolve().is_relative_to(ROOT)
            and (ROOT / path).is_file()
        ):
            files.append(File.generated(config, in_site(path), abs_src_path=str(ROOT / path)))
    return files


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    def moved(link: re.Match[str]) -> str:
        path = target(link, page.file)
        if (ROOT / path).is_dir():  # a site cannot show a folder
            return f"{link['text']} (`{path}/`)"
        relative = posixpath.relpath(in_site(path), posixpath.dirname(page.file.src_uri) or ".")
        return f"[{link['text']}]({relative}{link['anchor'] or ''})"

    return LINK.sub(moved, markdown)
