"""The files of strategies, certificates and games in progress. One module a format."""
