// SPDX-License-Identifier: GPL-2.0-only

#include "trust-plugins.h"

#include "trust-text.h"

#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

#include <dlfcn.h>

namespace ns3::trust::detail
{

static ScriptLoader* g_scriptLoader = nullptr;

static std::filesystem::path
GetPythonLibrary()
{
    return GetLibraryFolder() / "libns3-trust-python.so";
}

static void*
OpenLibrary(const std::string& path)
{
    void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
    if (library == nullptr)
    {
        const std::string cause = dlerror();
        const bool stale = cause.find("ns35trust") != std::string::npos; // In a mangled name.
        throw InputError(cause + (stale ? "; build it again, against this version of trust" : ""));
    }
    return library;
}

static void
LoadScript(const std::string& path)
{
    if (std::error_code error; !std::filesystem::is_regular_file(path, error))
    {
        throw InputError(Quote(path) + " is not a file");
    }
    if (!std::filesystem::exists(GetPythonLibrary()))
    {
        throw InputError("this build cannot run Python plugins. Install Python's headers, pybind11 "
                         "and NumPy (on Debian or Ubuntu: apt-get install python3-dev pybind11-dev "
                         "python3-numpy), and build it again with CMake, and TRUST_PYTHON on");
    }
    if (g_scriptLoader == nullptr)
    {
        void* entry = dlsym(OpenLibrary(GetPythonLibrary()), "GetTrustScriptLoader");
        g_scriptLoader = reinterpret_cast<ScriptLoader* (*)()>(entry)();
    }
    try
    {
        g_scriptLoader->Load(std::filesystem::canonical(path));
    }
    catch (const InputError& error)
    {
        throw InputError(path + ": " + error.what());
    }
}

std::filesystem::path
GetLibraryFolder()
{
    Dl_info own{};
    dladdr(&g_scriptLoader, &own);
    return std::filesystem::weakly_canonical(own.dli_fname).parent_path();
}

std::vector<std::string>
ListScriptInputs()
{
    if (g_scriptLoader == nullptr)
    {
        return {};
    }
    std::vector<std::string> inputs = g_scriptLoader->ListInputs();
    inputs.push_back(GetPythonLibrary());
    return inputs;
}

} // namespace ns3::trust::detail

void
ns3::trust::LoadPlugin(const std::string& path)
{
    if (path.empty())
    {
        throw InputError("an empty name");
    }
    if (std::filesystem::path(path).extension() == ".py")
    {
        detail::LoadScript(path);
        return;
    }
    // With no slash in the name, dlopen would not look in the current folder.
    std::error_code error;
    detail::OpenLibrary(
        std::filesystem::exists(path, error) ? std::filesystem::absolute(path).string() : path);
}
