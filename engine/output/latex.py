"""The paper's printed sequences and comparisons as booktabs tables, ready to \\input."""

import re
from collections.abc import Sequence

from corrected_pade.paper.case import Case
from corrected_pade.paper.ledger import Row, printed_results, shortened

_ESCAPES = {character: f"\\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\^{}",
    "~": r"\~{}",
    "–": "--",
}


def latex_table(name: str, case: Case, claims: Sequence[Row]) -> str | None:
    """None for a case in which the paper prints no amplitude or error."""
    results = printed_results(claims)
    if not results:
        return None
    variants = list(dict.fromkeys(row["variant"] for row in results if _shows_variant(row)))
    lines = [
        r"% Needs \usepackage{booktabs}. Written by corrected-pade run.",
        r"\begin{table}[htbp]",
        r"\centering\small",
        rf"\caption{{{_text(case.title)} (section {case.section}): the printed values beside ours. "
        + ("A variant is a named departure from the text; the report gives each. " * bool(variants))
        + r"Errors are in percent.}",
        rf"\label{{tab:{name.replace('_', '-')}}}",
        r"\begin{tabular}{lrrrl}",
        r"\toprule",
        r"quantity & printed & computed & variant & verdict \\",
        r"\midrule",
        *map(_line, results),
        r"\bottomrule",
        r"\end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def _shows_variant(row: Row) -> bool:
    return bool(row["variant"]) and row["verdict"] != "reproduced"


def _line(row: Row) -> str:
    quantity = re.sub(r"\b([AS])(\d+)\b", r"$\1_{\2}$", _text(row["claim"]))
    variant = shortened(row["variant_value"]) if _shows_variant(row) else ""
    numbers = map(_number, (row["printed"], shortened(row["computed"]), variant))
    return " & ".join([quantity, *numbers, row["verdict"]]) + r" \\"


def _number(text: str) -> str:
    if not re.fullmatch(r"[-+.\de]+", text):
        return _text(text)
    return "$" + re.sub(r"e\+?(-?\d+)", r"\\times10^{\1}", text) + "$"


def _text(text: str) -> str:
    return "".join(_ESCAPES.get(character, character) for character in text)
