// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TABLE_COLUMNS_H
#define TRUST_TABLE_COLUMNS_H

#include "trust-rows.h"

#include <optional>

namespace ns3::trust::detail
{

/** A column that a reader wants. Required columns come before optional ones. */
struct ColumnSpec
{
    enum Kind
    {
        ID,
        NUMBER, ///< a row that lacks it is skipped
        TIME,   ///< it may be absent, unless a column of an unknown name could be it
        EXTRA,  ///< it may be absent, or empty
    };

    std::vector<std::string> names; ///< as ColumnKey() spells them; messages use the first
    Kind kind = ID;
    /** These count only where the header has none of `names`, and is then known in full. */
    std::vector<std::string> lesserNames{};
};

/** For each wanted column, its place in a row from 0; nothing if the file lacks it. */
using ColumnPlaces = std::vector<std::optional<std::size_t>>;

/** Each of the words, alone and with each of the endings: "rater", "raterid". */
std::vector<std::string> SpellNames(std::string_view words, std::string_view endings = "");

/** A name in lower case, without spaces or punctuation: "From_Node" is "fromnode". */
std::string ColumnKey(std::string_view name);

/** The places from 0 of the columns "3..6" or "6..3", in that order; none for any other text. */
std::vector<std::size_t> ParseColumnRange(std::string_view text);

/** "--columns=2,1", for advice. */
std::string SpellColumnsFlag(const ColumnPlaces& places);

/** Finds wanted columns in a header, by their usual names or by --columns. */
class ColumnFinder
{
  public:
    ColumnFinder(std::vector<ColumnSpec> specs, const ReadOptions& options);

    /** Whether the row names every required column. */
    bool IsHeader(const Row& row) const;

    /** The columns of numbers or dates under unknown names, in a header that names no time. */
    std::vector<std::size_t> FindUnnamedTimes(const Row& header, const Row& first) const;

    /** The places in a table with this header, or none, and first row. Throws if in doubt. */
    ColumnPlaces Place(const TextFile& file, const Row* header, const Row& first) const;

    /** Whether --columns says where the columns are. */
    bool IsListed() const
    {
        return !m_listed.empty();
    }

    /** The places, worst first, of a rating that --columns lists as "3..6"; else none. */
    const std::vector<std::size_t>& GetLevels() const
    {
        return m_levels;
    }

    std::size_t CountRequired() const;

    std::size_t CountColumns() const
    {
        return m_specs.size();
    }

    /** The first wanted column of this kind. */
    std::optional<std::size_t> Find(ColumnSpec::Kind kind) const;

    /** "give names or numbers as --columns=<source>,<target>". */
    std::string Advice() const;

    const std::string& GetName(std::size_t column) const
    {
        return m_specs[column].names.front();
    }

  private:
    /** Where the header has the name that --columns gives the column, or else a usual one. */
    std::vector<std::size_t> Match(const Row& header, std::size_t column, bool lesser) const;
    std::optional<std::size_t> PlaceOne(const TextFile& file,
                                        const Row* header,
                                        const Row& first,
                                        std::size_t column) const;

    std::vector<ColumnSpec> m_specs;
    std::vector<std::string> m_listed;
    std::vector<std::size_t> m_levels;
};

} // namespace ns3::trust::detail

#endif // TRUST_TABLE_COLUMNS_H
