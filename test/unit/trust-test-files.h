// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_FILES_H
#define TRUST_TEST_FILES_H

#include "ns3/trust-error.h"

#include <gtest/gtest.h>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unistd.h>

namespace ns3::trust::detail
{

/** A file in the temporary folder, which lasts as long as this object. */
class TempFile
{
  public:
    explicit TempFile(std::string_view bytes)
        : m_path(testing::TempDir() + "trust-XXXXXX")
    {
        const int file = mkstemp(m_path.data());
        const bool written = file >= 0 && write(file, bytes.data(), bytes.size()) ==
                                              static_cast<ssize_t>(bytes.size());
        if (file < 0 || close(file) != 0 || !written)
        {
            throw std::runtime_error("cannot write " + m_path);
        }
    }

    TempFile(const TempFile&) = delete;
    TempFile& operator=(const TempFile&) = delete;

    ~TempFile()
    {
        std::remove(m_path.c_str());
    }

    const std::string& GetPath() const
    {
        return m_path;
    }

  private:
    std::string m_path;
};

/** The message of the InputError that the action throws, or "no error". */
template <typename Action>
std::string
InputErrorOf(Action action)
{
    try
    {
        action();
    }
    catch (const InputError& error)
    {
        return error.what();
    }
    return "no error";
}

/** For EXPECT_TRUE: whether the text holds the part. */
inline testing::AssertionResult
Mentions(const std::string& text, const std::string& part)
{
    if (text.find(part) == std::string::npos)
    {
        return testing::AssertionFailure() << '"' << text << "\" lacks \"" << part << '"';
    }
    return testing::AssertionSuccess();
}

} // namespace ns3::trust::detail

#endif // TRUST_TEST_FILES_H
