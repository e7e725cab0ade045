// SPDX-License-Identifier: GPL-2.0-only

#include "trust-row-spool.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <unistd.h>

namespace ns3::trust::detail
{

static void
RequireSpooled(bool done)
{
    if (!done)
    {
        throw std::runtime_error(
            std::string("cannot keep results in a temporary file (see TMPDIR): ") +
            std::strerror(errno));
    }
}

void
RowSpool::Append(const std::vector<double>& row)
{
    constexpr std::size_t MOST_IN_MEMORY = 16384; // Numbers.
    if (m_latest.size() + row.size() > MOST_IN_MEMORY)
    {
        Spill();
    }
    m_latest.insert(m_latest.end(), row.begin(), row.end());
    m_width = row.size();
    ++m_size;
}

void
RowSpool::Spill()
{
    if (!m_file)
    {
        std::error_code error;
        std::string path = std::filesystem::temp_directory_path(error) / "trust-XXXXXX";
        errno = error.value();
        const int descriptor = error ? -1 : mkstemp(path.data());
        RequireSpooled(descriptor >= 0);
        unlink(path.c_str()); // So that it goes with the process, however that ends.
        m_file.reset(fdopen(descriptor, "w+b"));
    }
    RequireSpooled(m_file && std::fseek(m_file.get(), 0, SEEK_END) == 0 &&
                   std::fwrite(m_latest.data(), sizeof(double), m_latest.size(), m_file.get()) ==
                       m_latest.size() &&
                   std::fflush(m_file.get()) == 0);
    m_latest.clear();
}

void
RowSpool::ForEach(const Visitor& visit) const
{
    std::vector<double> row(m_width);
    if (m_file)
    {
        std::rewind(m_file.get());
        for (std::size_t left = m_size - m_latest.size() / m_width; left > 0; --left)
        {
            RequireSpooled(std::fread(row.data(), sizeof(double), m_width, m_file.get()) ==
                           m_width);
            visit(row);
        }
    }
    for (auto first = m_latest.begin(); first != m_latest.end(); first += m_width)
    {
        row.assign(first, first + m_width);
        visit(row);
    }
}

} // namespace ns3::trust::detail
