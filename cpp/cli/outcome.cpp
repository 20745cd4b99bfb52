#include "cli/outcome.h"

#include <system_error>

#include "cli/output_file.h"
#include "cli/streams.h"
#include "support/diagnostic.h"

namespace catabs::cli {
namespace {

Outcome failure(ExitStatus status, const std::string& message) {
  return {.status = status, .errors = "catabs: " + message + '\n'};
}

}  // namespace

Outcome describe_failure(const std::exception_ptr& thrown) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    return {.status = ExitStatus::BadInput, .errors = error.what()};
  } catch (const UsageError& error) {
    return failure(ExitStatus::BadInput, error.what());
  } catch (const std::bad_alloc&) {
    return failure(ExitStatus::InternalFailure, "out of memory");
  } catch (const std::system_error& error) {
    return failure(ExitStatus::InternalFailure,
                   std::string("the system refused a resource: ") + error.what());
  } catch (const std::exception& error) {
    return failure(ExitStatus::InternalFailure, std::string("internal failure: ") + error.what());
  } catch (...) {
    return failure(ExitStatus::InternalFailure, "internal failure");
  }
}

ExitStatus deliver(const Outcome& outcome) {
  try {
    print_error(outcome.errors);
    print_output(outcome.output);
    for (const auto& [path, text] : outcome.files) write_file(path, text);
    return outcome.status;
  } catch (const UsageError& error) {
    print_message(error.what());
    return ExitStatus::BadInput;
  }
}

}  // namespace catabs::cli
