// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_READ_MESSAGES_H
#define TRUST_READ_MESSAGES_H

#include <cstddef>
#include <string>
#include <vector>

namespace ns3::trust::detail
{

/** What a reader tells the user. */
struct ReadReport
{
    std::string summary;               ///< one line: what was read
    std::vector<std::string> warnings; ///< one line each: legal, but probably unmeant
};

/** "PATH:LINE: cause", or "PATH: cause" for line 0. */
std::string Locate(const std::string& path, std::size_t line, const std::string& cause);

/** Throws the InputError that Locate() words. */
[[noreturn]] void FailAt(const std::string& path, std::size_t line, const std::string& cause);

/** "1 node", "2 nodes". */
std::string CountOf(std::size_t count, const std::string& noun);

/** Counts the lines that share an oddity, so that they make one warning. */
class LineTally
{
  public:
    void Add(std::size_t line);

    bool IsEmpty() const;

    /** Adds "PATH:FIRST: what (N in all)" to the report, if any line was counted. */
    void Warn(ReadReport& report, const std::string& path, const std::string& what) const;

  private:
    std::size_t m_count = 0;
    std::size_t m_first = 0;
};

} // namespace ns3::trust::detail

#endif // TRUST_READ_MESSAGES_H
