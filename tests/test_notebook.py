"""In a real Jupyter kernel."""

import nbformat
from nbclient import NotebookClient


def test_a_picture_and_a_bar():
    cells = [
        "from gametree import Game, solve\nsolve(Game('classic', 4, 6)).strategy",
        "import time, types, gametree.solving.limits as limits\n"
        "limits.time = types.SimpleNamespace(monotonic=time.process_time)\n"
        "solve(Game('black', 5, 7), time_limit=2, progress=True)",
        "from dataclasses import replace\n"
        "from gametree.solving.progress import progress_bar\n"
        "with progress_bar() as report: report(replace(_, explored=0.25))",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    shown = []

    class Client(NotebookClient):
        def process_message(self, message, *more):
            shown.append(message["content"].get("data", {}).get("text/html", ""))
            return super().process_message(message, *more)

    Client(notebook, kernel_name="python3", startup_timeout=500).execute()
    assert "1296 left" in notebook.cells[0].outputs[0].data["image/svg+xml"]
    assert any("<progress" in page and "b(5,7)" in page for page in shown)
    assert any('<progress value="0.2500"></progress> 25.0% ' in page for page in shown)
    assert "value=None" in notebook.cells[1].outputs[-1].data["text/plain"]
