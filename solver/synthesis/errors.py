"""Why a trial mechanism is no answer."""

from solver.errors import MechanismError


class ConditionError(MechanismError):
    """A condition that does not suit the scheme, so that no other sizes can help."""


class NoTurnError(MechanismError):
    def __init__(self) -> None:
        super().__init__("the crank does not turn fully", "кривошип не делает полного оборота")


class OtherAssemblyError(MechanismError):
    def __init__(self) -> None:
        super().__init__("the links do not close as sketched", "звенья не собираются так, как на эскизе")
