// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TABLES_H
#define TRUST_TABLES_H

#include "trust-measurements.h"

namespace ns3::trust::detail
{

// The CSV files; doc/results.rst defines their columns.
/** These two write a header only to an empty file, so that several models can share one. */
void WriteSummary(const Measurements& seen, std::ostream& out);
void WriteRounds(const Measurements& seen, std::ostream& out);
void WriteColumns(const Measurements& seen, std::ostream& out);
void WriteHistograms(const Measurements& seen, std::ostream& out);
void WriteCredibility(const Measurements& seen, std::ostream& out);
void WritePeers(const Measurements& seen, std::ostream& out);

constexpr const char* LOOKUPS_HEADER =
    "round,requester,lookup,context,end,latency_ms,asked,unanswered,candidate,candidate_id,trust,"
    "uncertainty,recommendations,cached,truth_expected_rating,truth_requester_good,purpose\n";

/** The summary, for people. */
void PrintSummary(const Measurements& seen, std::ostream& out);

} // namespace ns3::trust::detail

#endif // TRUST_TABLES_H
