"""A frozen dataclass that keeps what it has worked out."""

from dataclasses import dataclass, fields


@dataclass(frozen=True, eq=False)
class Value:
    def __getstate__(self) -> dict[str, object]:
        """Only its fields are pickled or copied, and none of its cached properties."""
        return {field.name: getattr(self, field.name) for field in fields(self)}
