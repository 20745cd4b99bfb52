#pragma once

#include "transform/instance.h"
#include "transform/program.h"

namespace catabs {

/// Unfold (rule R2) on one definition.
std::vector<OpenClause> unfold(const Definition& definition, Program& program, const Catalog& catalog,
                               const TransformOptions& options);

/// Steps 2 and 3 of rule R2 on the queries.
std::vector<OpenClause> unfold_queries(const Program& program, const Catalog& catalog,
                                       const TransformOptions& options);

}  // namespace catabs
