"""Plain words for the errors that a beginner meets first. They follow Python's own message."""

import ast
import html
import re
import sys
import warnings

from IPython.core.interactiveshell import ExecutionResult, InteractiveShell
from IPython.display import display

_BOX = (
    '<div class="actuarial-advice tex2jax_ignore mathjax_ignore" '
    'style="border-left:4px solid #c2410c;padding:0.3em 0.8em">{}</div>'
)
_RUN_ABOVE = (
    "If a cell above sets it, click this cell, choose Run ▸ Run All Above Selected Cell, "
    "and run this cell again."
)
_IN_NUMPY = {"ln": "log"} | {name: name for name in ("exp", "log", "sqrt", "e", "pi")}
_POWER = "Python writes a power with two stars, as in `1.03 ** 10`."

# A pattern in a line that Python cannot read, and the remedy. Every one that matches is given.
_MISWRITTEN = [
    (r"[\d.]\s*%\s*($|[*/),])", "Write a percentage as a fraction: 5% is `0.05`."),
    (r"[€$£¥]|\d\s*(?i:euros?|eur|years?)\b", "Leave out the currency or unit: €800 is `800`."),
    (
        r"\d[\s'’]\d{3}\b|\d,0\d|\d\.\d{3}\.\d|[€$£¥]\s*\d+,\d|\d,\d+\s*[€$£¥%]",
        "Write a number with no spaces or commas, and a point for decimals: `1200.5`.",
    ),
    (r"[×·÷−–]|[\d)]\s*x\s*[\d(]", "Calculate with the keyboard's `+`, `-`, `*` and `/`."),
    (r"[²³]", _POWER),
    (r"[“”‘„]", 'Put text in straight quotes, as in `"b"`.'),
    (r"^answer\s*=\s*(\.\.\.\s*[\w(]|.*[\w)]\s*\.\.\.$)", "Delete the three dots."),
    (r"^answer\s*=$", "Put your answer after the `=`, or `...` to leave it for later."),
]
_ANY_ANSWER = 'An answer is a number, a calculation such as `0.5 * 30`, or a letter such as `"b"`.'
_TEXT_OR_COMMENT = r"""  "[^"]*"?  |  (?<!\d)'[^']*'?  |  \#.*  """


def advice(error: BaseException | None) -> str:
    """What to do about `error`, with code in backticks. Empty if there is nothing plain to say.

    >>> advice(SyntaxError("invalid syntax", ("cell", 1, 12, "answer = 5%")))
    'Write a percentage as a fraction: 5% is `0.05`.'
    """
    if isinstance(error, NameError) and not isinstance(error, UnboundLocalError) and error.name:
        return _unknown(error.name)
    if isinstance(error, SyntaxError) and not isinstance(error, IndentationError):
        return _miswritten(error.text or "")
    if isinstance(error, TypeError):
        if re.search(r"for \^: '(int|float)'|'bitwise_xor' not supported", str(error)):
            return _POWER
        if re.fullmatch(r"'(int|float)' object is not callable", str(error)):
            return "A bracket follows a number. To multiply, write a star, as in `2 * (3 + 4)`."
    return ""


def caution(code: str) -> str:
    """What to say of `code` that ran with no error, but hardly did what was meant.

    >>> caution("answer = 2^3")
    '`^` is not a power: `2^3` gives 1. Python writes a power with two stars, as in `1.03 ** 10`.'
    """
    if "^" not in code:
        return ""
    try:
        with warnings.catch_warnings(action="ignore"):  # running the cell has given them once
            tree = ast.parse(code)
    except SyntaxError:  # a magic, or a command for the shell
        return ""
    if any(isinstance(node, ast.BitXor) for node in ast.walk(tree)):
        return f"`^` is not a power: `2^3` gives 1. {_POWER}"
    return ""


def load_ipython_extension(shell: InteractiveShell) -> None:
    """Advise under each cell that needs it. An error is left alone, so it stops Run All."""
    # A cell's result omits an error raised while its figure is drawn; `sys.last_value` has it.
    earlier = None

    def before_cell(_info: object) -> None:
        nonlocal earlier
        earlier = getattr(sys, "last_value", None)

    def after_cell(result: ExecutionResult | None) -> None:
        error = getattr(sys, "last_value", None)
        code = result.info.raw_cell if result and result.info else ""
        text = caution(code or "") if error is earlier else advice(error)
        if text:
            words = re.sub(r"`([^`]*)`", r"<code>\1</code>", html.escape(text))
            display({"text/html": _BOX.format(words), "text/plain": text}, raw=True)

    shell.events.register("pre_run_cell", before_cell)
    shell.events.register("post_run_cell", after_cell)


def _unknown(name: str) -> str:
    if name in _IN_NUMPY:
        otherwise = f"If you meant the mathematical one, write `np.{_IN_NUMPY[name]}`."
    else:
        otherwise = f'If you meant it as text, put it in quotes: `"{name}"`. Numbers go in digits.'
    return f"`{name}` has no value yet. {_RUN_ABOVE} {otherwise}"


def _miswritten(line: str) -> str:
    code = re.sub(_TEXT_OR_COMMENT, _blank, line, flags=re.VERBOSE).strip()
    remedies = [remedy for pattern, remedy in _MISWRITTEN if re.search(pattern, code)]
    return " ".join(remedies) or (_ANY_ANSWER if re.match(r"answer\s*=", code) else "")


def _blank(found: re.Match[str]) -> str:
    return "" if found.group().startswith("#") else "text"
