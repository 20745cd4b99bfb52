#pragma once

#include <memory>

#include "chc/problem.h"

namespace catabs {

/// Reads Horn clauses in SMT-LIB. Each query is a property. Throws InputError with every independent mistake.
Problem read_smtlib(const std::shared_ptr<const SourceFile>& file);

}  // namespace catabs
