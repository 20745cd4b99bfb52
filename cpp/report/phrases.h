#pragma once

#include <string>
#include <vector>

#include "support/place.h"

namespace catabs {

/// The text with control characters escaped, so that a name can't break a line or steer a terminal.
std::string printable(const std::string& text);
std::string printable(const Place& place);

std::vector<std::string> lines_of(const std::string& text);

/// Each line of the text after `prefix`, and ended by a newline.
std::string prefix_lines(const std::string& prefix, const std::string& text);

}  // namespace catabs
