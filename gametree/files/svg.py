"""SVG: by Graphviz where it is installed and the picture is small, else in a plain layout."""

import shutil
import subprocess

from gametree.errors import warn
from gametree.files import dot
from gametree.strategy.picture import Picture, draw

# Graphviz puts the root halfway down, which in a taller picture is off the screen.
MOST_GRAPHVIZ_ROWS = 30


def write(picture: Picture) -> str:
    program = shutil.which("dot")
    if program is None or picture.rows > MOST_GRAPHVIZ_ROWS or len(picture.graph) > 2000:
        return draw(picture)
    source = dot.write(picture).encode()
    done = subprocess.run([program, "-Tsvg"], input=source, capture_output=True, check=False)
    if done.returncode:
        cause = " ".join(done.stderr.decode(errors="replace").split())
        warn(f"using a plainer layout, since Graphviz's dot failed: {cause}")
        return draw(picture)
    return done.stdout.decode()
