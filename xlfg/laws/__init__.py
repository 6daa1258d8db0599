"""Formula text and tables as functions of position. `law.make_law` is the way in."""
