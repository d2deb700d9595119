"""The check that includes point one way."""

from check_includes import faults


def faults_of(root, includes):
    for source, header in includes.items():
        (root / source).parent.mkdir(parents=True, exist_ok=True)
        (root / source).write_text(f'#include <fmt/format.h>\n#include "{header}"\n')
    return faults(root)


def test_includes_that_point_down_pass(tmp_path):
    assert not faults_of(tmp_path, {"cli/a.cpp": "bench/b.hpp", "theory/x/a.cpp": "theory/y/b.hpp"})


def test_an_include_that_points_up_is_placed(tmp_path):
    assert faults_of(tmp_path, {"theory/a.cpp": "engines/b.hpp"}) == [
        "theory/a.cpp:2: includes engines/b.hpp, which theory/ must not know"]


def test_folders_of_one_layer_must_not_include_each_other(tmp_path):
    found = faults_of(tmp_path, {"theory/x/a.cpp": "theory/y/b.hpp",
                                 "theory/y/b.hpp": "theory/x/a.hpp"})
    assert sorted(found) == ["theory/x/a.cpp:2: includes theory/y/b.hpp, in a circle of folders",
                             "theory/y/b.hpp:2: includes theory/x/a.hpp, in a circle of folders"]
