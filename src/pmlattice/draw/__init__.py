"""Pictures of graphs and results, and the page that explains a run. What is slow to import comes in when called."""

from pmlattice.draw.pictures import Picture, check_picture_path, notebook_svg, picture, save_picture
from pmlattice.draw.report import explain

__all__ = ["Picture", "check_picture_path", "explain", "notebook_svg", "picture", "save_picture"]
