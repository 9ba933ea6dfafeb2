"""Lays another program's model out on the sheets of a workbook."""

from collections import defaultdict
from collections.abc import Iterator

import shapely

from slopecheck.importers.foreign_model import ForeignAnalysis, ForeignModel, ForeignSoil, StoredResult, WaterLine
from slopecheck.importers.imported import Imported, LeftOut, SheetRow, surface_cells
from slopecheck.importers.naming import Namer
from slopecheck.importers.stored_case import misfit, stored_cells, stored_surface
from slopecheck.model.lines import extended
from slopecheck.model.regions import polygons
from slopecheck.model.sections import Points
from slopecheck.workbook.words import quoted

_REQUIRED = (
    "The model gives no required factor, so Required is 1 on Cases as a placeholder. Give each case its Required "
    "and Basis, or clear them and give a Condition and a Standard."
)
_OTHER_METHOD = "slopecheck does not have the model's method. Spencer is used instead, and may give a higher factor."
_NOTES = (
    "Each analysis is a case that searches the whole section. The model's limits on its search are not used.",
    "Each stored result is a further case, on the stored surface. "
    "The report prints the stored factor beside slopecheck's factor.",
)
_FIELD = "Pore pressures"


def model_sheets(model: ForeignModel, file_name: str) -> Imported:
    first, filling = model.analyses[0], _Filling(f"{model.program}, {file_name}")
    items: SheetRow = {
        "Title": model.title or file_name,
        "Units": first.units.name,
        "Unit weight of water": first.water_weight,
    }
    filling.sheets["Project"] = [{"Item": item, "Value": value} for item, value in items.items()]
    for analysis in model.analyses:
        if abs(analysis.water_weight - first.water_weight) > 1e-3 * first.water_weight:
            analysis.left_out.append(
                f"The unit weight of water is {analysis.water_weight:g} in this analysis, but {first.water_weight:g} "
                "on Project. Give the analysis a workbook of its own."
            )
        filling.add(analysis)
    left_out = (*map(LeftOut, (_REQUIRED, *model.left_out)), *filling.left_out())
    notes = _NOTES if filling.sheets["Surfaces"] else (_NOTES[0], "The file has no stored result to compare.")
    return Imported(dict(filling.sheets), left_out, (f"Read as a model of {model.program}.", *notes))


class _Filling:
    """The sheets so far. Analyses share a material or a section only where it is the same in every cell."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.sheets = defaultdict[str, list[SheetRow]](list)
        self._names = {noun: Namer(noun) for noun in ("Material", "Section", "Case")}
        self._materials: dict[ForeignSoil, str] = {}
        self._sections: dict[str, str] = {}
        self._cases_of = defaultdict[str, list[str]](list)  # by what was left out of them

    def add(self, analysis: ForeignAnalysis) -> None:
        namer = Namer("Water", [_FIELD])
        lines = dict.fromkeys(filter(None, (analysis.water, *analysis.own_water.values())))
        waters = {line: namer.new(line.name) for line in lines}
        section = self._section(analysis, waters)
        method, share = analysis.method or "spencer", analysis.crack_filling
        shared: SheetRow = analysis.conditions | {
            "Section": section,
            "Required": 1.0,
            "Basis": "A placeholder from the import",
            "Water": waters[analysis.water] if analysis.water else _FIELD if analysis.pore_pressures else None,
            "Loads": "all" if analysis.loads else None,
            "Reinforcement": "all" if analysis.members else None,
            "Crack depth": analysis.crack_depth or None,
            "Crack water": "full" if share >= 1 else share * analysis.crack_depth or None,
        }
        is_level = len({y for _, y in analysis.ground}) == 1
        search: SheetRow = {"Governing method": method, "Methods": ", ".join(dict.fromkeys((method, "spencer")))}
        search["Face"] = (analysis.face or "both") if is_level else None
        misfits = {result: misfit(analysis, result) for result in analysis.results}
        own = (*filter(None, misfits.values()), *([] if analysis.method else [_OTHER_METHOD]))
        self._case(analysis.name, analysis, shared | search, waters, own)
        for result in (result for result, fault in misfits.items() if not fault):
            self._stored_case(analysis, result, shared, waters)

    def left_out(self) -> Iterator[LeftOut]:
        for what, cases in self._cases_of.items():
            is_general = len(cases) == len(self.sheets["Cases"])
            yield from [LeftOut(what)] if is_general else (LeftOut(what, case) for case in cases)

    def _stored_case(
        self, analysis: ForeignAnalysis, result: StoredResult, shared: SheetRow, waters: dict[WaterLine, str]
    ) -> None:
        surface = f"Stored {sum('Surface' in row for row in self.sheets['Surfaces']) + 1}"
        first, *others = surface_cells(stored_surface(analysis, result))
        self.sheets["Surfaces"] += [{"Section": shared["Section"], "Surface": surface} | first, *others]
        cells, left_out = stored_cells(analysis, result)
        cells |= {"Surface": surface, "Stored source": f"{result.method_name} in {self.source}"}
        self._case(f"{analysis.name[:45]} - stored {result.label}", analysis, shared | cells, waters, left_out)

    def _case(
        self, name: str, analysis: ForeignAnalysis, cells: SheetRow, waters: dict[WaterLine, str], own: tuple[str, ...]
    ) -> None:
        case = self._names["Case"].new(name)
        self.sheets["Cases"].append({"Case": case} | cells)
        self.sheets["Overrides"] += [
            {"Case": case, "Material": self._material(soil), "Water": waters[line] if line else "none"}
            for soil, line in analysis.own_water.items()
        ]
        for what in dict.fromkeys((*analysis.left_out, *own)):
            self._cases_of[what].append(case)

    def _material(self, soil: ForeignSoil) -> str:
        if soil not in self._materials:
            name = self._materials[soil] = self._names["Material"].new(soil.name)
            row: SheetRow = {"Material": name, "Source": self.source}
            self.sheets["Materials"].append(row)
            row.update(soil.cells)
            row["Above water"] = self._material(soil.above_water) if soil.above_water else None
        return self._materials[soil]

    def _section(self, analysis: ForeignAnalysis, waters: dict[WaterLine, str]) -> str:
        loads, members = Namer("Load"), Namer("Reinforcement")
        own = {
            "Geometry": list(self._zones(analysis)),
            "Water": [
                row
                for line, name in waters.items()
                for row in _line({"Line": name, "Type": line.type}, extended(line.points, analysis.span))
            ],
            "Pore pressures": [{"Field": _FIELD} | row for row in analysis.pore_pressures],
            "Loads": [row | {"Load": loads.new(str(row["Load"]))} for row in analysis.loads],
            "Reinforcement": [
                row | {"Reinforcement": members.new(str(row["Reinforcement"]))} for row in analysis.members
            ],
        }
        if (key := repr(own)) not in self._sections:
            name = self._sections[key] = self._names["Section"].new(analysis.name)
            for sheet, rows in own.items():
                self.sheets[sheet] += [{"Section": name} | row for row in rows]
        return self._sections[key]

    def _zones(self, analysis: ForeignAnalysis) -> Iterator[SheetRow]:
        """A zone has no holes, so each is painted before any that could lie inside it."""
        least, namer = analysis.hair**2, Namer("Zone")
        parts = [(area.soil, part) for area in analysis.areas for part in polygons(area.shape, least)]
        body = shapely.union_all([part for _, part in parts])
        for hole in (shapely.Polygon(ring) for part in polygons(body) for ring in part.interiors):
            if hole.area > analysis.hair * hole.length:
                x, y = hole.representative_point().coords[0]
                analysis.left_out.append(
                    f"{quoted(analysis.name)} has a void at ({x:.2f}, {y:.2f}). A section cannot have a void, so soil "
                    "fills it, which may raise the factor. Give it a zone of a light, weak material on Geometry."
                )
        for soil, part in sorted(parts, key=lambda each: -shapely.Polygon(each[1].exterior).area):
            material = self._material(soil)
            corners = tuple(shapely.simplify(part.exterior, 1e-7 * analysis.hair).coords)[:-1]
            yield from _line({"Line": namer.new(material), "Type": "zone", "Material": material}, corners)


def _line(labels: SheetRow, points: Points) -> list[SheetRow]:
    return [labels | {"x": x, "y": y} for x, y in points]
