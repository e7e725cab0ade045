// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROW_SPOOL_H
#define TRUST_ROW_SPOOL_H

#include <cstdio>
#include <functional>
#include <memory>
#include <vector>

namespace ns3::trust::detail
{

/** Rows of numbers, all of one length, in constant memory: the earlier ones wait in a temporary
 * file. Methods throw std::runtime_error if that fails. */
class RowSpool
{
  public:
    using Visitor = std::function<void(const std::vector<double>& row)>;

    void Append(const std::vector<double>& row);
    void ForEach(const Visitor& visit) const;

    std::size_t GetSize() const
    {
        return m_size;
    }

  private:
    void Spill();

    std::size_t m_width{0};
    std::size_t m_size{0};
    std::vector<double> m_latest;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> m_file{nullptr, std::fclose};
};

} // namespace ns3::trust::detail

#endif // TRUST_ROW_SPOOL_H
