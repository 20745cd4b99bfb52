#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "support/large_stack.h"

int main(int argc, char** argv) {
  int status = 0;
  catabs::with_large_stack([&] { status = doctest::Context(argc, argv).run(); });
  return status;
}
