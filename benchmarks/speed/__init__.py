"""Times whole processes, ours beside the installed peers, and checks that their taxonomies agree."""
