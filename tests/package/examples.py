"""Makes a program of each C and C++ block in the Markdown pages. Usage: examples.py OUTPUT_DIR PAGE...

A block with no main() becomes the body of a function, after its #includes and static functions have been lifted out.
surroundings.h supplies the variables that it takes for granted.
"""
import re
import sys
from pathlib import Path

BLOCK = re.compile(r"^```(c|cpp)\n(.*?)^```", re.MULTILINE | re.DOTALL)
OUTSIDE_FUNCTIONS = re.compile(r"^#include .*\n|^static .*\) \{(?:.*\}.*|.*\n(?:(?: .*)?\n)*\})\n", re.MULTILINE)


def program(code: str, place: str) -> str:
    if "int main(" in code:
        return f"#line {place}\n{code}"
    lifted = "".join(OUTSIDE_FUNCTIONS.findall(code))
    body = OUTSIDE_FUNCTIONS.sub(lambda found: "\n" * found[0].count("\n"), code)
    return f'#include "surroundings.h"\n{lifted}static int example(void) {{\n#line {place}\n{body}return 0;\n}}\n'


def main(output: Path, pages: list[Path]) -> None:
    for page in pages:
        text = page.read_text(encoding="utf-8")
        for block in BLOCK.finditer(text):
            line = text.count("\n", 0, block.start(2)) + 1
            source = output / f"{page.stem}_{line}.{block[1]}"
            source.write_text(program(block[2], f'{line} "{page.name}"'), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(page) for page in sys.argv[2:]])
