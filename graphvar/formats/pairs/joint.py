"""Check that a file's entries are masses, and add them up."""

import numpy as np
from scipy import sparse

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.pairs.entries import Entries
from graphvar.utils.wording import counted


def joint_matrix(entries: Entries, context: ParseContext) -> sparse.csr_array:
    symmetric = context.use("add_directions", False)
    entries.refuse_negatives("mass")
    shape = (len(entries.nodes),) * 2
    matrix = sparse.csr_array((entries.values, (entries.rows, entries.columns)), shape=shape)
    if repeats := len(entries.values) - matrix.nnz:
        context.notes.append(f"Added {counted(repeats, 'line')} to pairs that were listed before.")
    matrix.eliminate_zeros()
    if not matrix.nnz:
        raise FormatError("No pair of the graph's nodes has any mass. Give some a mass above zero.")
    held, loops = matrix > 0, np.count_nonzero(matrix.diagonal())
    if symmetric:
        matrix = sparse.csr_array(matrix + matrix.T)
        context.notes.append("Added the transpose, so that each pair counts in both directions.")
    elif held.multiply(held.T).nnz == loops < matrix.nnz:
        context.notes.append(
            "No pair has mass in both directions, as in one triangle of a matrix. It is used as "
            "it is: if the pairs have no direction, make it symmetric."
        )
    if not np.isfinite(matrix.data).all():
        raise FormatError("The masses add up to more than a number can hold. Rescale them.")
    return matrix
