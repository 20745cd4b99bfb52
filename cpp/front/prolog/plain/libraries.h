#pragma once

#include <optional>
#include <string>
#include <string_view>

// What SWI-Prolog offers a program beyond its own clauses.
namespace catabs::plain {

/// The text of library.pl, which the build embeds.
std::string_view built_in_library();
/// A line "name/arity library" for each predicate that SWI-Prolog knew without use_module when catabs was
/// built. The library of a system predicate is empty.
std::string_view predicate_index();

/// As in that index; nothing for a predicate that is not in it.
std::optional<std::string> library_defining(const std::string& indicator);
/// The file that library(Name) stands for, which may not exist.
std::string installed_library_path(const std::string& name);

/// What to write instead, if the predicate is impure or has no meaning in logic; else empty.
std::string_view advice_on_impurity(const std::string& name);

}  // namespace catabs::plain
