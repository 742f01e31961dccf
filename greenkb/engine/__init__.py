"""A standard as productions, and two agendas that chain forward through them.

Other packages use `program`, `reasoning`, `conclusions` and `listing`. The rest, working memory above all, is private.
"""
