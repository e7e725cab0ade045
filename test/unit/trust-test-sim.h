// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_SIM_H
#define TRUST_TEST_SIM_H

#include "../../helper/scenario/trust-sim-main.h"
#include "trust-test-files.h"

#include "ns3/config.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

namespace ns3::trust::detail
{

inline std::vector<std::string>
SplitAt(const std::string& text, char separator)
{
    std::vector<std::string> pieces;
    std::istringstream in(text + separator);
    for (std::string piece; std::getline(in, piece, separator);)
    {
        pieces.push_back(piece);
    }
    return pieces;
}

/** One run of trust-sim, with its results in a folder that lasts as long as this object. */
class Sim
{
  public:
    explicit Sim(const std::string& flags)
        : folder(m_anchor.GetPath() + ".out")
    {
        Run(flags);
    }

    Sim(const Sim&) = delete;
    Sim& operator=(const Sim&) = delete;

    ~Sim()
    {
        std::filesystem::remove_all(folder);
    }

    void Run(const std::string& flags)
    {
        auto arguments = SplitAt("--out=" + folder + " " + flags, ' ');
        arguments.erase(std::remove(arguments.begin(), arguments.end(), ""), arguments.end());
        std::ostringstream outText;
        std::ostringstream errorText;
        status = RunTrustSim(arguments, outText, errorText);
        Config::Reset();
        out = outText.str();
        errors = errorText.str();
    }

    std::string Read(const std::string& name) const
    {
        std::ostringstream text;
        text << std::ifstream(folder + "/" + name).rdbuf();
        return text.str();
    }

    /** One column of a CSV file that has no quoted cells. */
    std::vector<std::string> Cells(const std::string& name, const std::string& column) const
    {
        EXPECT_EQ(status, 0) << errors;
        const auto lines = SplitAt(Read(name), '\n');
        const auto header = SplitAt(lines.at(0), ',');
        const std::size_t at = std::find(header.begin(), header.end(), column) - header.begin();
        std::vector<std::string> cells;
        for (std::size_t i = 1; i + 1 < lines.size(); ++i)
        {
            cells.push_back(SplitAt(lines[i], ',').at(at));
        }
        return cells;
    }

    /** As Cells; NaN for an empty one. */
    std::vector<double> Numbers(const std::string& name, const std::string& column) const
    {
        std::vector<double> numbers;
        for (const std::string& cell : Cells(name, column))
        {
            numbers.push_back(cell.empty() ? NAN : std::stod(cell));
        }
        return numbers;
    }

    /** Of the cells that are not empty. */
    double Total(const std::string& name, const std::string& column) const
    {
        double total = 0;
        for (const double number : Numbers(name, column))
        {
            total += std::isnan(number) ? 0 : number;
        }
        return total;
    }

    bool Says(const std::string& text) const
    {
        return errors.find(text) != std::string::npos;
    }

    std::string Text(const std::string& column) const
    {
        return Cells("summary.csv", column).at(0);
    }

    double operator[](const std::string& column) const
    {
        return std::stod(Text(column));
    }

  private:
    TempFile m_anchor{""};

  public:
    std::string folder;
    int status{};
    std::string out;
    std::string errors;
};

} // namespace ns3::trust::detail

#endif // TRUST_TEST_SIM_H
