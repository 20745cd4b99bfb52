#pragma once

#include "front/prolog/writing/prolog_names.h"

namespace catabs {

/// The ":- type" directive of a user's datatype, from one or more of its instances. A field gets a type
/// variable where it follows that argument in all of them. Nothing if no one declaration fits them all.
std::optional<std::string> prolog_type_of(const std::vector<Sort>& instances, const PrologNames& names);

}  // namespace catabs
