// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FOREIGN_FORMATS_H
#define TRUST_FOREIGN_FORMATS_H

#include <string>
#include <string_view>

namespace ns3::trust::detail
{

/** Throws InputError, with the format's name, if the file starts as a format that no reader takes.
 */
void RefuseForeignFormat(std::string_view head, const std::string& path);

} // namespace ns3::trust::detail

#endif // TRUST_FOREIGN_FORMATS_H
