"""The `slopecheck` command: argument parsing and printing only."""

import argparse
import sys
from pathlib import Path

import slopecheck
from slopecheck.model.printing import printed_factor
from slopecheck.model.problems import InputError, Problem
from slopecheck.resources import resource


def new(args: argparse.Namespace) -> None:
    source = resource(f"projects/{args.example}/input.xlsx" if args.example else "templates/input.xlsx")
    args.folder.mkdir(parents=True, exist_ok=True)
    try:
        with (args.folder / "input.xlsx").open("xb") as file:
            file.write(source.read_bytes())
    except FileExistsError:
        raise InputError([Problem("", "", f"{args.folder} already has a workbook.")]) from None


def validate(args: argparse.Namespace) -> None:
    for warning in slopecheck.load(args.input).warnings:
        print(f"Warning: {warning}")


def analyse(args: argparse.Namespace) -> None:
    from slopecheck.record.results_file import results_json

    results = slopecheck.analyse(slopecheck.load(args.input))
    if args.json:
        sys.stdout.buffer.writelines(results_json(results))
        return
    for check in results.checks:
        print(check.section, check.case, check.face, printed_factor(check.factor), check.verdict)


def main() -> None:
    parser = argparse.ArgumentParser(prog="slopecheck")
    commands = parser.add_subparsers(required=True)
    command = commands.add_parser("new")
    command.add_argument("folder", type=Path)
    command.add_argument("--example", nargs="?", const="road-cut", choices=("earth-dam", "levee", "road-cut"))
    command.set_defaults(command=new)
    command = commands.add_parser("validate")
    command.add_argument("input", type=Path)
    command.set_defaults(command=validate)
    command = commands.add_parser("analyse")
    command.add_argument("input", type=Path)
    command.add_argument("--json", action="store_true")
    command.set_defaults(command=analyse)
    args = parser.parse_args()
    try:
        args.command(args)
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
