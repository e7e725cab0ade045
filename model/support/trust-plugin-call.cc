// SPDX-License-Identifier: GPL-2.0-only

#include "trust-plugin-call.h"

#include "trust-text.h"

#include "ns3/trust-error.h"

#include <exception>

namespace ns3::trust::detail
{

namespace
{

/** As its author wrote it: "ns3::Median::GetFields", or "Median.get_fields". */
std::string
NameMethod(const ObjectBase& object, std::string_view method)
{
    const std::string type = object.GetInstanceTypeId().GetName();
    if (type.rfind(PYTHON_PREFIX, 0) != 0)
    {
        return type + "::" + std::string(method);
    }
    std::string name = type.substr(type.rfind(':') + 1) + ".";
    for (const unsigned char letter : method)
    {
        name += std::isupper(letter) != 0 && name.back() != '.' ? "_" : "";
        name += static_cast<char>(std::tolower(letter));
    }
    return name;
}

struct PluginError : std::logic_error
{
    PluginError(const ObjectBase& object, const char* method, const std::string& fault)
        : std::logic_error(NameMethod(object, method) + " " + fault)
    {
    }
};

} // namespace

static thread_local std::exception_ptr g_exempt;

void
RethrowExempt()
{
    g_exempt = std::current_exception();
    throw;
}

void
RethrowFromPlugin(const ObjectBase& object, const char* method)
{
    if (std::current_exception() == g_exempt)
    {
        throw;
    }
    try
    {
        throw;
    }
    catch (const PluginError&)
    {
        throw;
    }
    catch (const InputError&)
    {
        throw;
    }
    catch (const std::bad_alloc&)
    {
        throw;
    }
    catch (const std::exception& error)
    {
        throw PluginError(object, method, std::string("threw: ") + error.what());
    }
    catch (...)
    {
        throw PluginError(object, method, "threw something that is not a std::exception");
    }
}

void
FailPlugin(const ObjectBase& object, const char* method, const std::string& fault)
{
    throw PluginError(object, method, fault);
}

void
FailOutOfRange(const ObjectBase& object,
               const char* method,
               const char* what,
               double value,
               double highest)
{
    throw PluginError(object,
                      method,
                      std::string("gave ") + what + " of " + FormatNumber(value) +
                          (highest == ANY_FINITE ? ", which must be finite and not negative"
                                                 : ", outside [0, " + FormatNumber(highest) + "]"));
}

} // namespace ns3::trust::detail
