"""Compile the kernels: the modules that start with a `# cython:` line."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

SOURCES = [path for path in sorted(Path("src").rglob("*.py")) if path.read_bytes().startswith(b"# cython:")]
FLAGS = [] if os.name == "nt" else ["-O2", "-g0"]
RUNTIME = "pmlattice._cyutility"  # Cython's memoryviews, compiled once rather than into every kernel
MODULES = {".".join(path.with_suffix("").parts[1:]): str(path) for path in SOURCES} | {RUNTIME: "_cyutility.c"}

setup(
    ext_modules=cythonize(
        [Extension(name, [source], extra_compile_args=FLAGS) for name, source in MODULES.items()],
        shared_utility_qualified_name=RUNTIME,
        build_dir="build",
        include_path=["src"],
        compiler_directives={"language_level": 3, "cdivision": True, "initializedcheck": False},
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
