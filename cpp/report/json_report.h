#pragma once

#include "report/text_report.h"

namespace catabs {

/// The result for the input called `file`, as one line of JSON that follows schema/result.schema.json.
std::string json_report(const std::string& file, const Problem& problem, const Verification& verification,
                        const ReportOptions& options = {});

/// The same for an input that could not be verified.
std::string json_error_report(const std::string& file, const std::string& message);

/// The same for an input that could not be read within the time limit.
std::string json_unread_report(const std::string& file, const std::string& reason);

}  // namespace catabs
