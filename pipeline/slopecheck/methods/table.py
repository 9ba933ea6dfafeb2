"""The solver of each method of slices. model/catalogue.py describes them."""

from slopecheck.methods import bishop, inclined, janbu, ordinary, side_shear, spencer
from slopecheck.methods.solution import SliceMethod

SOLVERS: dict[str, SliceMethod] = {
    "spencer": spencer.spencer,
    "morgenstern-price": spencer.morgenstern_price,
    "bishop-rigorous": side_shear.bishop_rigorous,
    "janbu-rigorous": side_shear.janbu_rigorous,
    "bishop": bishop.bishop,
    "bishop-koppejan": bishop.bishop_koppejan,
    "double-sliding": bishop.double_sliding,
    "ordinary": ordinary.ordinary,
    "ordinary-modified": ordinary.ordinary_modified,
    "janbu": janbu.janbu,
    "janbu-corrected": janbu.janbu_corrected,
    "corps": inclined.corps,
    "lowe-karafiath": inclined.lowe_karafiath,
}
