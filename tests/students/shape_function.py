"""Linear interpolation in a two-node element."""

from tests.students.enrolment import student


@student("shape_function", {}, {"field": "displacement"})
def shape_function(paper, sheet):
    name = "T" if paper.options["field"] == "temperature" else "u"
    x1, x2, x = paper["x1"], paper["x2"], paper["x"]
    first, second, target = paper[f"{name}1"], paper[f"{name}2"], paper[f"{name}_target"]
    length = x2 - x1
    low = 0 if sheet.errs("natural_from_zero") else -1
    xi = sheet.write("xi", low + (1 - low) * (x - x1) / length)
    if sheet.route("shapes", "from xi", "from xi", "from x") == "from xi":
        N1, N2 = (1 - xi) / 2, (1 + xi) / 2
    else:
        N1, N2 = (x2 - x) / length, (x - x1) / length
    swapped = sheet.errs("shape_functions_swapped")
    if swapped:
        N1, N2 = N2, N1
    N1 = sheet.write("N1", N1)
    N2 = sheet.write("N2", 1 - N1 if sheet.route("N2", "its formula", "1 - N1") == "1 - N1" else N2)
    if sheet.route("value", "N1 a + N2 b", "N1 a + N2 b", "a + N2 (b - a)") == "N1 a + N2 b":
        value = N1 * first + N2 * second
    else:
        value = first + N2 * (second - first)
    sheet.write(name, value, 4 if name == "T" else 3)

    along = sheet.jot((target - first) / (second - first))
    if sheet.route("Q", "through xi", "by proportion") == "through xi":
        xi_Q = sheet.jot(2 * along - 1) * (-1 if swapped else 1)
        along = (xi_Q - low) / (1 - low)
    sheet.write("x_target", x1 + along * length)
