#include "front/common/input_errors.h"

#include <fmt/core.h>

#include "support/limits.h"

namespace catabs {

bool MistakeList::attempt(const Place& place, const std::function<void()>& work) {
  constexpr std::size_t kMostMessages = 50;
  try {
    work();
    return true;
  } catch (const InputError& error) {
    if (dynamic_cast<const FollowUpError*>(&error) != nullptr && !mistakes_.empty()) return false;
    for (Diagnostic mistake : error.diagnostics()) {
      if (!mistake.place.file) mistake.place = place;
      mistakes_.push_back(std::move(mistake));
    }
    if (dynamic_cast<const LimitError*>(&error) != nullptr || mistakes_.size() >= kMostMessages)
      throw_if_any();
    return false;
  }
}

void MistakeList::throw_if_any() {
  if (!mistakes_.empty()) throw InputError(mistakes_);
}

void check_instance(std::size_t count, std::size_t size, const Place& place) {
  const char* hint = "a datatype may mention itself only with arguments that do not grow";
  if (count > limits::kDatatypeInstances) {
    throw LimitError(place,
                     fmt::format("this needs more instances of parametric sorts than the limit of {}",
                                 limits::kDatatypeInstances),
                     hint);
  }
  if (size > limits::kSortSize)
    throw LimitError(
        place, fmt::format("this needs a sort of more names than the limit of {}", limits::kSortSize), hint);
}

}  // namespace catabs
