"""The perfect matching lattice of a graph, and the theory of matching covered graphs, with proofs.

The public interface is the names in `__all__`, which `__init__.pyi` lists. Modules below the package are private.
"""

import lazy_loader

from pmlattice import moved

__version__ = "0.2.0"
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
moved.register()
