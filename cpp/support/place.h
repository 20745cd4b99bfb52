#pragma once

#include <memory>
#include <string>

namespace catabs {

/// An input as the user named it, with its text in UTF-8. The text is empty when there is none to show.
struct SourceFile {
  std::string name;
  std::string text;
};

/// Where something was written. Lines and columns count characters from 1; line 0 means unknown.
struct Place {
  std::shared_ptr<const SourceFile> file;
  int line = 0;
  int column = 0;
  int length = 1;
};

/// "file:line:column", or as much of it as is known.
std::string to_string(const Place& place);

}  // namespace catabs
