"""The plans sheet: the scheme, both plans, the equations and the results."""

from functools import cache

from drafting.figure import Figure
from drafting.lettering.formula import Phrase
from drafting.style import MIDDLE, SMALL
from drafting.views import coriolis, equations, groups, results
from drafting.views.scheme import reach, scheme
from drafting.views.study import Study
from solver.structure import structure

from .layout import Choice, Paper, Part, Slot
from .parts import across, down, fixed_scale, plan_part, scaled, tabled, text_steps, title_of
from .task.options import SheetOptions


def _formula(study: Study) -> list[Phrase]:
    """The structural formula, a few groups to a line."""
    links = structure(study.mechanism).formula.split(" → ")
    return [("→ " if i else "") + " → ".join(links[i : i + 5]) for i in range(0, len(links), 5)]


def parts(study: Study, paper: Paper, options: SheetOptions) -> list[Part]:
    words, style = study.words, paper.style

    @cache
    def unscaled(height: float) -> list[Slot]:
        found = [slot for quantity, home in (("v", 0.95 + 0.95j), ("a", 0.95 + 0.5j))
                 for slot in down(paper, f"equations-{quantity}", title_of(words(f"equations_{quantity}"), height),
                                  equations.blocks(study, quantity, height), height, home)]
        found += tabled(paper, "links-table", results.links_table(study), height, 0.55 + 0.05j)
        rules, apart = figures(height > 2.5)
        found += across(paper, "coriolis", title_of(words("coriolis"), height), rules, 3 * height, 0.65 + 0.35j)
        head = title_of(words("structure"), height, groups.mobility(study), *_formula(study))
        return found + across(paper, "structure", head, apart, 3 * height, 0.1 + 0.05j, 0.0)

    @cache
    def figures(large: bool) -> tuple[list[Figure], list[Figure]]:
        small = MIDDLE if large else SMALL
        return coriolis.rules(study, small), groups.groups(study, small, 55.0 if large else 36.0)

    def texts(choice: Choice, guess: bool) -> list[Slot]:
        height = choice["text"]
        rest = unscaled(height)
        split = sum(slot.id.startswith("equations") for slot in rest)
        return [*rest[:split], *tabled(paper, "points-table", results.points_table(study, choice), height, 0.35 + 0.05j),
                *tabled(paper, "terms-table", results.terms_table(study, choice), height, 0.45 + 0.1j), *rest[split:]]

    return [
        scaled(paper, "l", reach([study.pose]), lambda mu: style.letter * (15 + 14j), lambda mu: scheme(study, mu, style),
               lambda mu: (words("scheme"), words.coefficient("l", mu, "m")), 0.05 + 0.85j, "scheme",
               fixed_scale(options, "l", study), 1.1),
        plan_part(paper, study, "v", options, 0.6 + 0.95j), plan_part(paper, study, "a", options, 0.6 + 0.4j),
        Part("text", text_steps(paper), texts)]
