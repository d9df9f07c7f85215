"""Maps the four top-level folders into the package `more`, and compiles their hot modules.

A module is compiled if it is a `.pyx` file, or a `.py` file with a `.pxd` beside it.

    MORE_ONLY=owl/,modules/    compile only the sources under these paths
    MORE_SANITIZE=1            add bounds checks and AddressSanitizer
"""

import os
import shutil
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

FOLDERS = {"more": "more", "more.modules": "modules", "more.reasoners": "reasoners", "more.owl": "owl"}
SANITIZE = bool(os.environ.get("MORE_SANITIZE"))
STAGE = Path("build", "cython")
JOBS = os.cpu_count() or 1

DIRECTIVES = {
    "language_level": 3,
    # Annotations are for mypy. C types come from the .pxd file and from inference.
    "annotation_typing": False,
    "infer_types": True,
    "auto_pickle": False,
    "cdivision": True,
    "boundscheck": SANITIZE,
    "initializedcheck": SANITIZE,
    "wraparound": True,
}


def sources() -> dict[Path, Path]:
    """Each source file, by its place in the installed package."""
    found = {}
    for package, folder in FOLDERS.items():
        # os.walk does not follow the links that `make` lays inside more/.
        for directory, _, names in os.walk(folder):
            for path in (Path(directory, name) for name in names):
                if path.suffix in {".py", ".pyx", ".pxd", ".h"}:
                    found[Path(*package.split("."), path.relative_to(folder))] = path
    return found


def stage(files: dict[Path, Path]) -> None:
    """Cython resolves `cimport more.owl.x` by directory, so it works on a copy laid out as installed."""
    for installed, path in files.items():
        copy = STAGE / installed
        if not copy.exists() or copy.read_bytes() != path.read_bytes():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)


def extension(installed: Path) -> Extension:
    flags = [] if sys.platform == "win32" else ["-O2", "-g0", "-Wno-unused-function"]
    sanitizer = ["-fsanitize=address", "-fno-omit-frame-pointer", "-g", "-O1"] if SANITIZE else []
    return Extension(
        ".".join(installed.with_suffix("").parts),
        [str(STAGE / installed)],
        include_dirs=[str(STAGE)],
        define_macros=[("MORE_BOUNDS_CHECKS", str(int(SANITIZE)))],
        extra_compile_args=flags + sanitizer,
        extra_link_args=sanitizer,
    )


def extensions(files: dict[Path, Path]) -> list[Extension]:
    only = tuple(os.environ.get("MORE_ONLY", "").split(","))
    stage(files)
    compiled = [
        extension(installed)
        for installed, path in sorted(files.items())
        if path.as_posix().startswith(only)
        and (path.suffix == ".pyx" or (path.suffix == ".py" and path.with_suffix(".pxd").exists()))
    ]
    return cythonize(compiled, include_path=[str(STAGE)], compiler_directives=DIRECTIVES, nthreads=JOBS, quiet=True)


if __name__ == "__main__":
    files = sources()
    setup(
        packages=sorted(".".join(path.parent.parts) for path in files if path.name == "__init__.py"),
        package_dir=FOLDERS,
        ext_modules=extensions(files),
        options={"build_ext": {"parallel": JOBS}},
    )
