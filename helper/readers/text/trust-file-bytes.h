// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FILE_BYTES_H
#define TRUST_FILE_BYTES_H

#include "trust-read-limits.h"

#include <string>

namespace ns3::trust::detail
{

/** The content of a file or pipe, decompressed if it is gzip. Other archives are refused. */
std::string ReadFileBytes(const std::string& path, std::size_t limit = MAX_FILE_BYTES);

} // namespace ns3::trust::detail

#endif // TRUST_FILE_BYTES_H
