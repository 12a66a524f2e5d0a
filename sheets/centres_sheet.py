"""The centres sheet: the instant centres, their table, and the velocity plan for comparison."""

from drafting.lettering.formula import Phrase
from drafting.views.centres import Centres
from drafting.views.study import Study

from .layout import Choice, Paper, Part, Slot
from .parts import fixed_scale, plan_part, scaled, tabled, text_steps
from .task.options import SheetOptions


def parts(study: Study, paper: Paper, options: SheetOptions) -> list[Part]:
    words, style, centres = study.words, paper.style, Centres(study)

    def caption(mu: float) -> list[Phrase]:
        return [words("document_centres"), (words.coefficient("l", mu, "m"), ";  ", words.coefficient("v", centres.mu_v(mu), "m/s"))]

    def table(choice: Choice, guess: bool) -> list[Slot]:
        return tabled(paper, "centres-table", centres.table(choice["l"]), choice["text"], 0.6 + 0.2j)

    return [scaled(paper, "l", centres.extent, lambda mu: style.letter * (11 + 10j), lambda mu: centres.figure(mu, style), caption,
                   0.2 + 0.6j, "centres", fixed_scale(options, "l", study), 1.5),
            plan_part(paper, study, "v", options, 0.85 + 0.85j, 1.1), Part("text", text_steps(paper), table)]
