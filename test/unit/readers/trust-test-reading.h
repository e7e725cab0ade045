// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_READING_H
#define TRUST_TEST_READING_H

#include "../../../helper/readers/text/trust-read-options.h"
#include "../../../helper/readers/text/trust-read-report.h"
#include "../trust-test-files.h"

namespace ns3::trust::detail
{

/** Options with one of them set. */
inline ReadOptions
WithOption(std::string ReadOptions::*option, const std::string& value)
{
    ReadOptions options;
    options.*option = value;
    return options;
}

/** The warnings, one a line. */
inline std::string
WarningsOf(const ReadReport& report)
{
    std::string text;
    for (const auto& warning : report.warnings)
    {
        text += warning + "\n";
    }
    return text;
}

/** The content of a file, and a part of the message that it must cause. */
struct FileAndMessage
{
    std::string content;
    std::string message;
};

} // namespace ns3::trust::detail

#endif // TRUST_TEST_READING_H
