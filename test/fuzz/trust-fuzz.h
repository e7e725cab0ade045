// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FUZZ_H
#define TRUST_FUZZ_H

#include "../../helper/readers/text/trust-text-file.h"

#include "ns3/trust-error.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <sys/mman.h>
#include <unistd.h>

namespace ns3::trust::detail
{

inline void
Check(bool holds, const char* claim)
{
    if (!holds)
    {
        std::cerr << "Not so: " << claim << '\n';
        std::abort();
    }
}

inline void
CheckOneLine(const std::string& message)
{
    Check(!message.empty() && message.find_first_of("\r\n") == std::string::npos,
          "a message is one line");
}

/** The path of a file in memory that holds the bytes until the next call. */
inline std::string
AsFile(std::string_view bytes)
{
    static const int file = memfd_create("trust-fuzz", 0);
    Check(ftruncate(file, 0) == 0 &&
              pwrite(file, bytes.data(), bytes.size(), 0) == static_cast<ssize_t>(bytes.size()),
          "the input was written");
    return "/proc/self/fd/" + std::to_string(file);
}

/** Take a first line such as "--header=no --decimal=comma" off the input. */
inline ReadOptions
TakeOptions(std::string_view& input)
{
    ReadOptions options;
    if (input.substr(0, 2) != "--")
    {
        return options;
    }
    auto byFlag = ListReadFlags(FileKind::LOG, options);
    byFlag.merge(ListReadFlags(FileKind::TRACE, options));
    const std::size_t end = std::min(input.find('\n'), input.size() - 1) + 1;
    std::istringstream line{std::string(input.substr(0, end))};
    input.remove_prefix(end);
    for (std::string word; line >> word;)
    {
        const std::size_t equals = word.find('=');
        if (const auto flag = byFlag.find(word.substr(0, equals).erase(0, 2)); flag != byFlag.end())
        {
            *flag->second = word.substr(equals + 1);
        }
    }
    return options;
}

/** A reader either refuses the input in one line, or returns what passes `check`. */
template <typename Read, typename CheckResult>
int
FuzzReader(const uint8_t* data, std::size_t size, Read read, CheckResult check)
{
    std::string_view input(reinterpret_cast<const char*>(data), size);
    const ReadOptions options = TakeOptions(input);
    try
    {
        const auto result = read(AsFile(input), options);
        const auto& names = result.names;
        Check(!names.empty() && std::set(names.begin(), names.end()).size() == names.size(),
              "there are nodes, and their names differ");
        CheckOneLine(result.report.summary);
        std::for_each(result.report.warnings.begin(), result.report.warnings.end(), CheckOneLine);
        check(result);
    }
    catch (const InputError& error)
    {
        CheckOneLine(error.what());
    }
    return 0;
}

} // namespace ns3::trust::detail

#endif // TRUST_FUZZ_H
