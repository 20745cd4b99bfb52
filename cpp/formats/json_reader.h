#pragma once

#include <memory>

#include "chc/problem.h"

namespace catabs {

/// Reads a problem in the format of schema/problem.schema.json. Throws InputError.
Problem read_json(const std::shared_ptr<const SourceFile>& file);

}  // namespace catabs
