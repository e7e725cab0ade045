// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PLUGINS_H
#define TRUST_PLUGINS_H

#include <filesystem>
#include <string>
#include <vector>

namespace ns3::trust::detail
{

/** What the optional library for Python gives. */
class ScriptLoader
{
  public:
    virtual ~ScriptLoader() = default;
    /** Register the script's classes, unless that has been done. */
    virtual void Load(const std::string& path) = 0;
    virtual std::vector<std::string> ListInputs() const = 0;
};

/** Where the module's own library is. */
std::filesystem::path GetLibraryFolder();

/** The files that have decided what the Python plugins do, so far: code and data. */
std::vector<std::string> ListScriptInputs();

} // namespace ns3::trust::detail

#endif // TRUST_PLUGINS_H
