#pragma once

#include <memory>

#include "chc/problem.h"

namespace catabs {

/// The "format" and "version" of every file.
inline constexpr const char* kJsonFormat = "catabs-problem";
inline constexpr int kJsonVersion = 1;

/// Reads a problem in the format of schema/problem.schema.json. Throws InputError.
Problem read_json(const std::shared_ptr<const SourceFile>& file);

}  // namespace catabs
