"""Which key of a question file a message is about. The engine and the checks know no files."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from examgen.files.toml_lines import Steps
from examgen.topics.model_kinds import row_named

_SUBJECT = re.compile(
    r"^(?:'([^']+)'|(?:givens\.)?(\w+)) (?:is|cannot|needs|comes) "
    r"|(?:tolerance of|text prints) (\w+)"
)


@dataclass(frozen=True)
class Culprits:
    phrases: Mapping[str, Steps] = field(default_factory=dict)  # of conditions and mistakes
    names: Mapping[str, Steps] = field(default_factory=dict)  # of givens and parts
    has_model: bool = False

    def keys(self, message: str) -> Steps:
        if quoted := [phrase for phrase in self.phrases if phrase in message]:
            return self.phrases[max(quoted, key=len)]
        if subject := _SUBJECT.search(message):
            name = subject[1] or subject[2] or subject[3]
            for whole in (name, re.sub(r"(_\d+)+$", "", name)):  # an entry stands for its matrix
                if whole in self.names:
                    return self.names[whole]
        if self.has_model:
            return ("model", *row_named(message))
        return ("givens",) if self.names else ()
