"""From a file or a program's value to words, weights or a grid. Nothing here knows of games."""
