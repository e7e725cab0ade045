// SPDX-License-Identifier: GPL-2.0-only

#include "trust-python-object.h"

#include "../../model/support/trust-plugin-call.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/string.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

namespace
{

std::map<TypeId, py::handle>&
Plugins()
{
    static std::map<TypeId, py::handle> all;
    return all;
}

py::object
ToPython(const AttributeValue& value)
{
    if (const auto* truth = dynamic_cast<const BooleanValue*>(&value))
    {
        return py::bool_(truth->Get());
    }
    if (const auto* whole = dynamic_cast<const IntegerValue*>(&value))
    {
        return py::int_(whole->Get());
    }
    if (const auto* number = dynamic_cast<const DoubleValue*>(&value))
    {
        return py::float_(number->Get());
    }
    // It may be a file's name, which need not be UTF-8.
    return py::bytes(dynamic_cast<const StringValue&>(value).Get())
        .attr("decode")("utf-8", "surrogateescape");
}

} // namespace

PythonObject::~PythonObject()
{
    if (Py_IsInitialized() == 0) // A static Ptr outlives Python.
    {
        m_instance.release();
        for (auto& [name, method] : m_methods)
        {
            method.release();
        }
    }
}

void
PythonObject::Associate(TypeId type, py::object plugin)
{
    Plugins()[type] = plugin.release();
}

void
PythonObject::Instantiate(const ObjectBase& owner)
{
    m_owner = &owner;
    Guard("__init__", [&] {
        FollowRngRun();
        py::dict arguments;
        for (const auto& [name, value] : settings)
        {
            arguments[name.c_str()] = ToPython(*value);
        }
        const py::handle plugin = Plugins().at(owner.GetInstanceTypeId());
        m_instance = plugin.attr("create")(arguments);
        m_methods = plugin.attr("bind")(m_instance).cast<decltype(m_methods)>();
    });
}

void
PythonObject::Fail(const char* method, const py::error_already_set& error) const
{
    const PythonFailure failure = Describe(error);
    if (failure.refusesInput)
    {
        throw InputError(GetShortName(m_owner->GetInstanceTypeId()) + ": " + failure.text);
    }
    FailPlugin(*m_owner, method, "raised an exception:\n" + failure.text);
}

void
PythonObject::Refuse(const char* method, py::handle given, std::string_view expected) const
{
    const std::string shown = Guard(method, [&] {
        return py::str(" ")
            .attr("join")(py::module_::import("reprlib").attr("repr")(given).attr("split")())
            .cast<std::string>();
    });
    FailPlugin(*m_owner, method, "gave " + shown + ", but must give " + std::string(expected));
}

} // namespace ns3::trust::detail
