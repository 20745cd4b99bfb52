#include "exercise.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  catabs::exercise(data, size, catabs::read_json);
  return 0;
}
