// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TABLES_H
#define TRUST_TABLES_H

#include "trust-measurements.h"

namespace ns3::trust::detail
{

// The CSV files; doc/results.rst defines their columns.
/** The rows of each seen in turn; they are the whole alone, or those of the models. */
void WriteSummary(const std::vector<const Measurements*>& seen, std::ostream& out);
void WriteRounds(const std::vector<const Measurements*>& seen, std::ostream& out);
void WriteColumns(const Measurements& seen, std::ostream& out);
void WriteHistograms(const Measurements& seen, std::ostream& out);
void WriteCredibility(const Measurements& seen, std::ostream& out);
void WritePeers(const Measurements& seen, std::ostream& out);
void WriteLookupsHeader(std::ostream& out);

/** The summary, for people. */
void PrintSummary(const Measurements& seen,
                  const std::vector<const Measurements*>& byModel,
                  std::ostream& out);

} // namespace ns3::trust::detail

#endif // TRUST_TABLES_H
