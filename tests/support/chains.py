"""Long mechanisms, for the limits."""


def chain_text(groups):
    """A crank and a row of rockers, each driving the next through a coupler: 2 + 2·groups links with the frame."""
    pivots = ", ".join(f"O{i} = [{300 * i}, 0]" for i in range(groups + 1))
    links = [f"0 = {{ {pivots} }}", "1 = { O0 = 0, A0 = 60 }"]
    sketch = []
    for i in range(1, groups + 1):
        links += [f"{2 * i} = {{ A{i - 1} = 0, A{i} = 305 }}", f"{2 * i + 1} = {{ O{i} = 0, A{i} = {200 + i} }}"]
        sketch.append(f"A{i} = [{300 * i}, 200]")
    return "\n".join(
        ['units = "mm"', "[links]", *links, "[drive]", "link = 1", "angle = 70", "omega = 10", "[sketch]", *sketch, ""]
    )
