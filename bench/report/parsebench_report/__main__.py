"""The command line, which `parsebench run`, `study` and `report` call."""

import argparse
import sys
from pathlib import Path

from .fields import ReportError, read_json


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python3 -m parsebench_report",
        description="Writes report.html, plots/ and tables/ from a results file. It runs "
                    "the program $PARSEBENCH, or else parsebench, for its statistics.",
        epilog="example: python3 -m parsebench_report out/results.json out")
    parser.add_argument("results", type=Path, nargs="?", metavar="RESULTS.json")
    parser.add_argument("folder", type=Path, nargs="?", metavar="OUT_DIR")
    parser.add_argument("--check", type=Path, nargs="+", metavar="EXPERIMENT.json",
                        help="only check the figures, tables and answers of these experiments")
    parser.add_argument("--name", default="",
                        help="the name of RESULTS.json in messages, if it is a pipe")
    arguments = parser.parse_args()
    if not arguments.check and not arguments.folder:
        parser.error("expected RESULTS.json and OUT_DIR")
    try:
        if arguments.check:
            from .experiments.experiment_file import read_experiment
            for path in arguments.check:
                read_experiment(read_json(path), path.stem)
        else:
            from .output.folder import write_folder
            from .report import report_of
            from .results import read_results
            results = read_results(arguments.results, arguments.name)
            write_folder(report_of(results), arguments.folder)
    except ReportError as error:
        print(error, file=sys.stderr)
        return 2
    except ModuleNotFoundError as error:
        # The imports above are inside the `try` so that this message can be given.
        print(f"error: {sys.executable} cannot import {error.name}; "
              "install the package python3-matplotlib", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
