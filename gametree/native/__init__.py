"""The C++ core, in folders by job, and its typed way in from Python."""
