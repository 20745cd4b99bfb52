#pragma once

#include "transform/cata_table.h"
#include "transform/program.h"
#include "transform/specifications.h"

namespace catabs {

/// AddCata (rule R3): adds the catamorphism atoms that α specifies for each program atom. Then adds true_τ
/// for each subject that is neither unfolded nor an argument of a program atom.
void add_cata(OpenClause& clause, const Specifications& specifications, Program& program,
              const Catalog& catalog);

}  // namespace catabs
